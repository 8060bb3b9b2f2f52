import type { Dependency } from '../../protocol';
import { side } from '../wording';

export function DependencyText({ of }: { of: Dependency }) {
  return (
    <span class="dependency">
      {side(of.lhs)} <span class="arrow">→</span> {of.rhs}
    </span>
  );
}
