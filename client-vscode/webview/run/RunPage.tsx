import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Cursor, RunSummary } from '../../protocol';
import { Banner, ProblemList } from '../controls/Banner';
import { IconButton } from '../controls/Icon';
import { Menu, type MenuEntry } from '../controls/Menu';
import { Tabs } from '../controls/Tabs';
import { saveAsSvg } from '../graph/svgExport';
import { useHost, useQuery } from '../host/host';
import { count, number } from '../wording';
import { AuditBanner } from './AuditBanner';
import { DerivationTree } from './DerivationTree';
import { Results } from './Results';
import './run.css';
import { Split } from '../controls/Split';
import { StepPane } from './StepPane';
import { useSettled } from './useSettled';

const tabs = ['Results', 'Derivation'] as const;

export function RunPage({ summary, cursor }: { summary: RunSummary; cursor?: Cursor }) {
  const host = useHost();
  const [tab, setTab] = useState<(typeof tabs)[number]>(
    summary.onSchema && summary.status === 'succeeded' && summary.resultCount === 1 ? 'Results' : 'Derivation',
  );
  const [result, setResult] = useState(0);
  const [proofEntries, setProofEntries] = useState<MenuEntry[]>([]);
  // A proof line has places of its own, so the step behind it must not replace their highlight.
  const [selected, setSelected] = useState({ state: summary.results[0] ?? 0, highlights: false });
  const step = useQuery('step', { state: selected.state, withPlaces: false });
  const isPaused = useSettled(selected) === selected && step.isCurrent;

  function goTo(state: number) {
    setSelected({ state, highlights: true });
    if (summary.results.includes(state)) {
      setResult(summary.results.indexOf(state));
    }
  }

  const places = useQuery('places', selected.highlights && isPaused ? { state: selected.state } : undefined);
  useEffect(() => {
    if (places.isCurrent && places.value) {
      host.act({ type: 'highlight', places: places.value, scroll: true });
    }
  }, [places.value, places.isCurrent]);

  // The long lists are not drawn again for each move of the slider.
  const tree = useMemo(() => <DerivationTree step={step.value} isPaused={isPaused} onSelect={goTo} />, [step.value, isPaused]);
  const results = useMemo(
    () => (
      <Results
        key={result}
        result={result}
        cursor={cursor}
        startsSelected={summary.resultCount === 1}
        onStep={(state, highlights) => setSelected({ state, highlights })}
        onProof={setProofEntries}
      />
    ),
    [result, cursor],
  );

  const runEntries = (['html', 'dot'] as const).map((format) => ({
    label: format === 'html' ? 'Save run as HTML…' : 'Save result as DOT…',
    run: () => host.act({ type: 'exportRun', format }),
  }));

  return (
    <>
      <header class="page-header">
        <div>
          <h1>
            {summary.strategy} <span class="faint">on</span> {summary.on}
          </h1>
          <p class="faint summary">{summaryText(summary)}</p>
        </div>
        <Menu label="Export" entries={[...proofEntries, saveAsSvg(host), ...(host.inEditor ? runEntries : [])]} />
        {host.inEditor && <IconButton icon="rerun" label="Run again" onClick={() => host.act({ type: 'rerun' })} />}
      </header>
      <Reasons summary={summary} />
      {summary.audited && <AuditBanner result={result} />}
      <Split percent={40}>
        <>
          <div class="bar">
            <Tabs label="Run" tabs={tabs} selected={tab} onSelect={setTab} />
            <span class="grow" />
            {summary.results.length > 1 && (
              <select
                aria-label="Result"
                value={result}
                onChange={(event) => goTo(summary.results[Number(event.currentTarget.value)]!)}
              >
                {summary.results.map((_, index) => (
                  <option value={index}>
                    Result {index + 1} of {number(summary.resultCount)}
                  </option>
                ))}
              </select>
            )}
          </div>
          <div class="tab-page" role="tabpanel" aria-label="Results" hidden={tab !== 'Results'}>
            {results}
          </div>
          {tab === 'Derivation' && (
            <div class="scrolling" role="tabpanel" aria-label="Derivation">
              {tree}
            </div>
          )}
        </>
        <StepPane summary={summary} state={selected.state} step={step} onSelect={goTo} />
      </Split>
    </>
  );
}

function summaryText({ status, steps, resultCount, seed }: RunSummary): string {
  const outcome = { succeeded: 'Finished', failed: 'Failed', stopped: 'Stopped' }[status];
  return [
    `${outcome} after ${count(steps, 'step')}`,
    ...(resultCount > 1 ? [count(resultCount, 'result')] : []),
    `seed ${seed}`,
  ].join(' · ');
}

function Reasons({ summary: { status, reasons } }: { summary: RunSummary }) {
  const { tone, lead } = (
    {
      succeeded: { tone: 'plain', lead: 'No rule applied.' },
      failed: { tone: 'bad', lead: 'The strategy failed.' },
      stopped: { tone: 'warn', lead: 'This derivation is partial.' },
    } as const
  )[status];
  return reasons.length === 0 ? null : (
    <Banner tone={tone}>
      <strong>{lead}</strong> <ProblemList problems={reasons} />
    </Banner>
  );
}
