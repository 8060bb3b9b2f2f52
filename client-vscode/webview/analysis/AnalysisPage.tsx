import { useState } from 'preact/hooks';
import type { Analysis, Design } from '../../protocol';
import { DependencyText } from '../controls/DependencyText';
import { Menu } from '../controls/Menu';
import { Tabs } from '../controls/Tabs';
import { saveAsSvg } from '../graph/svgExport';
import { useHost } from '../host/host';
import { Split } from '../controls/Split';
import { count, dependencyText, number, side } from '../wording';
import './analysis.css';
import { TableDiagram } from './TableDiagram';

const normalForms = ['1NF', '2NF', '3NF', 'BCNF'];
const violationsAtFirst = 2;

export function AnalysisPage({ analysis }: { analysis: Analysis }) {
  const host = useHost();
  const [form, setForm] = useState('3NF');
  const design = analysis.designs.find((candidate) => candidate.form === form)!;
  const exportSql = { label: `Export ${form} tables as SQL…`, run: () => host.act({ type: 'exportSql', form }) };
  return (
    <>
      <header class="page-header">
        <h1>
          <span class="faint">Analysis of</span> {analysis.schema}
        </h1>
        <Menu label="Export" entries={[exportSql, saveAsSvg(host)]} />
      </header>
      <Split percent={46}>
        <div class="scrolling sheet" role="group" aria-label="Findings" tabIndex={0}>
          <NormalForm analysis={analysis} />
          <div class="side-by-side">
            <Keys analysis={analysis} />
            <section>
              <h2>Minimal cover</h2>
              {analysis.cover.length === 0 && <p class="faint">No dependency is needed.</p>}
              <ul>
                {analysis.cover.map((dependency) => (
                  <li>
                    <DependencyText of={dependency} />
                  </li>
                ))}
              </ul>
            </section>
          </div>
        </div>
        <>
          <div class="bar player">
            <h2>Tables in</h2>
            <Tabs label="Decomposition" tabs={analysis.designs.map((each) => each.form)} selected={form} onSelect={setForm} />
            <span class="grow" />
            {!design.problem && <Qualities design={design} />}
          </div>
          {design.lost.length > 0 && <p class="lost">No table enforces {design.lost.map(dependencyText).join('; ')}.</p>}
          {design.problem ? <p class="empty">{design.problem}</p> : <TableDiagram key={form} tables={design.tables} />}
        </>
      </Split>
    </>
  );
}

function NormalForm({ analysis: { normalForm, violations } }: { analysis: Analysis }) {
  const host = useHost();
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll || violations.length <= violationsAtFirst + 1 ? violations : violations.slice(0, violationsAtFirst);
  const reached = normalForms.indexOf(normalForm);
  return (
    <section>
      <p class="ladder" role="img" aria-label={`Normal form: ${normalForm}`}>
        {normalForms.map((form, index) => (
          <span class={index <= reached ? 'good' : index === reached + 1 && violations.length > 0 ? 'bad' : 'plain'}>
            {index <= reached ? '✓ ' : index === reached + 1 && violations.length > 0 ? '✗ ' : ''}
            {form}
          </span>
        ))}
      </p>
      {reached < 0 && <p>The normal form is unknown: it depends on keys beyond the limit.</p>}
      {normalForm === 'BCNF' && <p>The left side of every dependency holds a key.</p>}
      <ul class="violations">
        {shown.map(({ dependency, reason, place }) => (
          <li>
            <button onClick={() => host.act({ type: 'highlight', places: place ? [place] : [], scroll: true })}>
              <strong>
                <DependencyText of={dependency} />
              </strong>
              <span class="faint">{reason}</span>
            </button>
          </li>
        ))}
      </ul>
      {shown.length < violations.length && (
        <button class="link summary" onClick={() => setShowsAll(true)}>
          Show {number(violations.length - shown.length)} more
        </button>
      )}
    </section>
  );
}

function Keys({ analysis: { keys, keyCount, keysComplete, prime } }: { analysis: Analysis }) {
  return (
    <section>
      <h2>Candidate keys</h2>
      <ul class="keys">
        {keys.map((key) => (
          <li>{side(key)}</li>
        ))}
      </ul>
      {keyCount > keys.length && <p>and {number(keyCount - keys.length)} more</p>}
      {!keysComplete && <p>The search stopped at its limit, so this list is partial.</p>}
      <p class="faint summary">Prime: {side(prime)}</p>
    </section>
  );
}

function Qualities({ design: { lossless, lost } }: { design: Design }) {
  return (
    <>
      <span class={lossless ? 'tag good' : 'tag bad'}>{lossless ? 'lossless' : 'lossy'}</span>
      <span class={lost.length === 0 ? 'tag good' : 'tag warn'}>
        {lost.length === 0 ? 'keeps every dependency' : `loses ${count(lost.length, 'dependency', 'dependencies')}`}
      </span>
    </>
  );
}
