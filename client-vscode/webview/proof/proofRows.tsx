import { useState } from 'preact/hooks';
import type { ProofLine } from '../../protocol';
import { DependencyText } from '../controls/DependencyText';
import type { Row } from '../controls/TreeList';
import { number } from '../wording';
import { premisesOf, sentenceOf, type Proof } from './proof';

const levelsOpenAtFirst = 6;

interface Slot {
  key: string;
  lane: number;
  parent?: number;
}

/** Returns a function that appends a line and its premises to the rows of a list. */
export function useProofRows(onSelect: (line: ProofLine, key: string) => void) {
  const [toggled, setToggled] = useState<Record<string, boolean>>({});

  return function append(rows: Row[], proof: Proof, line: ProofLine, at: Slot, shown = new Set<number>()): void {
    const premises = premisesOf(proof, line);
    // A line that is used twice is opened once, or the tree could be exponentially larger than the proof.
    const expanded =
      premises.length === 0 ? undefined : (toggled[at.key] ?? (at.lane < levelsOpenAtFirst && !shown.has(line.id)));
    const index = rows.length;
    shown.add(line.id);
    rows.push({
      ...at,
      dot: line.given ? 'hollow' : 'added',
      expanded,
      select: () => onSelect(line, at.key),
      toggle: expanded === undefined ? undefined : () => setToggled({ ...toggled, [at.key]: !expanded }),
      content: (
        <>
          <span class="grow">
            <DependencyText of={line.dependency} />
            {expanded && <span class="sentence">{sentenceOf(proof, line)}</span>}
          </span>
          <span class="note">{line.state ? `${line.rule} · step ${number(line.state)}` : line.rule}</span>
        </>
      ),
    });
    for (const premise of expanded ? premises : []) {
      append(rows, proof, premise, { key: `${at.key}/${premise.id}`, lane: at.lane + 1, parent: index }, shown);
    }
  };
}
