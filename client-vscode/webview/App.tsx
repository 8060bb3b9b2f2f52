import { useEffect, useState } from 'preact/hooks';
import type { Content, Cursor, Screen } from '../protocol';
import { AnalysisPage } from './analysis/AnalysisPage';
import { Banner, ProblemList } from './controls/Banner';
import { useHost } from './host/host';
import { RulePage } from './rule/RulePage';
import { RunPage } from './run/RunPage';
import { WhyPage } from './why/WhyPage';
import { count } from './wording';

export function App() {
  const host = useHost();
  const [screen, setScreen] = useState<Screen>();
  const [cursor, setCursor] = useState<Cursor>();
  useEffect(() => host.connect({ setScreen, setCursor }), [host]);
  if (!screen) {
    return null;
  }
  return (
    <main>
      {screen.content ? null : (
        <header class="page-header">
          <h1>{screen.title}</h1>
        </header>
      )}
      <Status screen={screen} />
      {screen.content && <Page content={screen.content} cursor={screen.outOfDate ? undefined : cursor} />}
    </main>
  );
}

function Page({ content, cursor }: { content: Content; cursor?: Cursor }) {
  switch (content.kind) {
    case 'run':
      return <RunPage key={content.id} summary={content.summary} cursor={cursor} />;
    case 'rule':
      return <RulePage rule={content.rule} />;
    case 'why':
      return <WhyPage verdict={content.verdict} />;
    case 'analysis':
      return <AnalysisPage analysis={content.analysis} />;
  }
}

function Status({ screen: { stepsSoFar, problems, outOfDate, notice, request, content } }: { screen: Screen }) {
  const host = useHost();
  const rerun = request && { label: 'Run again', run: () => host.act({ type: 'rerun' }) };
  if (stepsSoFar !== undefined) {
    return (
      <Banner tone="busy" action={{ label: 'Stop', run: () => host.act({ type: 'stop' }) }}>
        Running… {stepsSoFar > 0 && count(stepsSoFar, 'step')}
      </Banner>
    );
  }
  if (problems.length > 0) {
    return (
      <Banner tone="bad" action={rerun}>
        {content && <strong>Out of date. </strong>}
        <ProblemList problems={problems} />
      </Banner>
    );
  }
  if (outOfDate) {
    return (
      <Banner tone="warn" action={rerun}>
        <strong>Out of date.</strong> The source has changed. Saving runs it again.
      </Banner>
    );
  }
  if (notice) {
    return <Banner tone="plain">{notice}</Banner>;
  }
  return content ? null : <Banner tone="busy">Working…</Banner>;
}
