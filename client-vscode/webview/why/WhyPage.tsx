import { useState } from 'preact/hooks';
import type { Verdict } from '../../protocol';
import { Banner } from '../controls/Banner';
import { DependencyText } from '../controls/DependencyText';
import { Menu } from '../controls/Menu';
import { TreeList, type Row } from '../controls/TreeList';
import { useHost } from '../host/host';
import { placesOf, proofOf } from '../proof/proof';
import { useProofRows } from '../proof/proofRows';
import { copyProof } from '../proof/proofText';
import { side } from '../wording';
import './why.css';

export function WhyPage({ verdict }: { verdict: Verdict }) {
  const host = useHost();
  const { proof, counterexample, schema, lhs, rhs } = verdict;
  return (
    <>
      <header class="page-header">
        <h1>
          <DependencyText of={{ lhs, rhs: side(rhs) }} /> <span class="faint">in</span> {schema}
        </h1>
        {proof && <Menu label="Export" entries={copyProof(host, proofOf(proof.lines), proof.goals)} />}
      </header>
      <Banner tone={proof ? 'good' : 'bad'}>
        <strong>{proof ? 'It follows' : 'It does not follow'}</strong> from the given dependencies.
      </Banner>
      {proof && <ProofTree {...proof} />}
      {counterexample && <Counterexample {...counterexample} lhs={lhs} rhs={rhs} />}
    </>
  );
}

function ProofTree({ lines, goals }: NonNullable<Verdict['proof']>) {
  const host = useHost();
  const proof = proofOf(lines);
  const [selected, setSelected] = useState<string>();
  const append = useProofRows((line, key) => {
    setSelected(key);
    host.act({ type: 'highlight', places: placesOf(proof, line), scroll: true });
  });
  const rows: Row[] = [];
  goals.forEach((goal) => append(rows, proof, proof.get(goal)!, { key: String(goal), lane: 0 }));
  return (
    <div class="scrolling">
      <TreeList label="Proof" rows={rows} selected={selected} />
    </div>
  );
}

function Counterexample({ attributes, rows, lhs, rhs }: NonNullable<Verdict['counterexample']> & Pick<Verdict, 'lhs' | 'rhs'>) {
  const agree = (name: string) => rows.every((row) => row[attributes.indexOf(name)] === rows[0]?.[attributes.indexOf(name)]);
  const differing = rhs.filter((name) => !agree(name));
  const tone = (name: string) => (lhs.includes(name) ? 'matched' : differing.includes(name) ? 'bad' : undefined);
  return (
    <div class="scrolling sheet">
      <p>
        These two rows satisfy every given dependency.{' '}
        {lhs.length > 0 && (
          <>
            They agree on <b class="toned matched">{side(lhs)}</b>, yet they{' '}
          </>
        )}
        {lhs.length === 0 && 'Yet they '}
        differ on <b class="toned bad">{side(differing)}</b>.
      </p>
      <div class="two-rows" role="group" aria-label="Counterexample" tabIndex={0}>
        <table>
          <tr>
            {attributes.map((name) => (
              <th class={tone(name)}>{name}</th>
            ))}
          </tr>
          {rows.map((row) => (
            <tr>
              {attributes.map((name, column) => (
                <td class={tone(name)}>{row[column]}</td>
              ))}
            </tr>
          ))}
        </table>
      </div>
      <p class="faint">
        {side(lhs)} determines {attributes.some(agree) ? `only ${side(attributes.filter(agree))}` : 'nothing'}.
      </p>
    </div>
  );
}
