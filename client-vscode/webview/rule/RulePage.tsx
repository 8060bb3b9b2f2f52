import { useMemo, useState } from 'preact/hooks';
import type { ArrowPort, RuleDrawing } from '../../protocol';
import { Menu } from '../controls/Menu';
import { Canvas } from '../graph/Canvas';
import { PortGraph } from '../graph/PortGraph';
import { portKey, type Socket } from '../graph/ports';
import { saveAsSvg } from '../graph/svgExport';
import { useHost } from '../host/host';
import './rule.css';
import { layOutRule, type RuleLayout } from './ruleLayout';

export function RulePage({ rule }: { rule: RuleDrawing }) {
  const host = useHost();
  const [showsIdentities, setShowsIdentities] = useState(false);
  const arrow = rule.arrow.filter((port) => showsIdentities || !port.identity);
  const layout = useMemo(() => layOutRule(rule, arrow), [rule, showsIdentities]);
  return (
    <>
      <header class="page-header">
        <div>
          <h1>
            <span class="faint">Rule</span> {rule.name}
          </h1>
          {rule.description && <p class="faint summary">{rule.description}</p>}
        </div>
        <Menu label="Export" entries={[saveAsSvg(host)]} />
      </header>
      <Canvas label={`Rule ${rule.name}`} bounds={layout.bounds}>
        {[layout.left, layout.right].map(({ frame }, index) => (
          <g class="rule-side">
            <rect
              x={frame.x - frame.width / 2}
              y={frame.y - frame.height / 2}
              width={frame.width}
              height={frame.height}
              rx={10}
            />
            <text x={frame.x - frame.width / 2 + 4} y={frame.y - frame.height / 2 - 7}>
              {index === 0 ? 'LEFT SIDE' : 'RIGHT SIDE'}
            </text>
          </g>
        ))}
        <ArrowNode layout={layout} />
        <PortGraph {...layout.left} />
        <PortGraph {...layout.right} />
      </Canvas>
      <p class="legend">
        <span>
          <i class="bridge" />
          edges from outside the match follow these
        </span>
        <span class="grow" />
        <label>
          <input type="checkbox" checked={showsIdentities} onChange={() => setShowsIdentities(!showsIdentities)} /> Identity
          bridges
        </label>
      </p>
      {rule.clauses.length > 0 && (
        <dl class="clauses rule-clauses" tabIndex={0}>
          {rule.clauses.map(({ keyword, text }) => (
            <>
              <dt>{keyword}</dt>
              <dd>
                <code>{text}</code>
              </dd>
            </>
          ))}
        </dl>
      )}
    </>
  );
}

function ArrowNode({ layout: { arrowBox, arrowPorts, left, right } }: { layout: RuleLayout }) {
  const top = arrowBox.y - arrowBox.height / 2;
  return (
    <g class="arrow-node">
      <rect x={-arrowBox.width / 2} y={top} width={arrowBox.width} height={arrowBox.height} rx={8} />
      <path class="implies" d={`M-9,${top + 13}h14M-9,${top + 18}h14M2,${top + 9}l7,6.5l-7,6.5`} />
      {arrowPorts.map(({ port, y }) => (
        <g class={port.identity ? 'arrow-port identity' : 'arrow-port'}>
          {port.left.map((end) => (
            <path d={toArrow(left.sockets.get(portKey(end))!, y)} />
          ))}
          {port.right.map((end) => (
            <path d={toArrow(right.sockets.get(portKey(end))!, y)} />
          ))}
          <Terminal port={port} y={y} />
        </g>
      ))}
    </g>
  );
}

function Terminal({ port, y }: { port: ArrowPort; y: number }) {
  return (
    <>
      <circle class={port.kind} cy={y} r={4} />
      {!port.identity && <text y={y + 14}>{port.kind}</text>}
    </>
  );
}

/** Leaves a port away from its node, so that it is plain which port is meant, and ends level at the arrow node. */
function toArrow({ x, y, side }: Socket, level: number): string {
  const away = side === 'top' ? -1 : side === 'bottom' ? 1 : Math.sign(level - y) || 1;
  const inwards = -Math.sign(x);
  const lane = y + away * (side === 'top' || side === 'bottom' ? 17 : 26);
  const [turn, bend] = [x + inwards * 14, -inwards * Math.min(Math.abs(x) - 14, 62)];
  return `M${x},${y}Q${x},${lane} ${turn},${lane}H${bend}C${bend * 0.3},${lane} ${bend * 0.9},${level} ${-inwards * 20},${level}H0`;
}
