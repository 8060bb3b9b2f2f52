// Standard programs of graph rewriting, at any size. Each gives its source and its number of steps.
import { graph, nodes, onShape, range } from './graphs.mjs';

export const load = onShape('node V(p)\nstrategy Main { id }\n', () => 0);

/** Varró's short transformation sequence: a ring of processes, one resource, and one round of the token. */
export function mutex(size) {
  const source = `node Process(next, prev, token, held, release, request)
node Resource(token, held, release, request)
graph G { a, b: Process; a.next -> b.prev; b.next -> a.prev }
rule New { match { a, b: Process; a.next -> b.prev as e } rewrite { delete e; c: Process; a.next -> c.prev; c.next -> b.prev } }
rule Mount { match { p: Process } rewrite { r: Resource; r.token -> p.token } }
rule Request {
  match { p: Process; r: Resource }
  unless { r.held -> p.held }
  unless { m: Resource; p.request -> m.request }
  rewrite { p.request -> r.request }
}
rule Take {
  match { p: Process; r: Resource; r.token -> p.token as t; p.request -> r.request as q }
  rewrite { delete t, q; r.held -> p.held }
}
rule Release {
  match { p: Process; r: Resource; r.held -> p.held as h }
  unless { m: Resource; p.request -> m.request }
  rewrite { delete h; r.release -> p.release }
}
rule Give {
  match { p, q: Process; r: Resource; r.release -> p.release as e; p.next -> q.prev }
  rewrite { delete e; r.token -> q.token }
}
strategy Main {
  repeat(first(New))(${size - 2}); first(Mount); repeat(first(Request))(${size});
  repeat(first(Take); first(Release); first(Give))(${size})
}
`;
  return { source, steps: 5 * size - 1 };
}

const firstOf = ([name, ...others]) => (others.length > 0 ? `(first(${name}))orelse(${firstOf(others)})` : `first(${name})`);

/** The first moves of the five-state busy beaver. The machine is in the graph, and the rules interpret it. */
export function beaver(moves) {
  const table = { A: ['1RB', '1LC'], B: ['1RC', '1RB'], C: ['1RD', '0LE'], D: ['1LA', '1LD'], E: ['1RH', '0LA'] };
  const machine = Object.entries(table).flatMap(([state, row]) =>
    row.flatMap(([write, way, next], read) => [
      `${state}${read}: Move { read = ${read}, write = ${write}, way = "${way}" }`,
      `${state}.out -> ${state}${read}.in; ${state}${read}.out -> ${next}.in`,
    ]),
  );
  const links = { Right: 'c.right -> d.left', Left: 'd.right -> c.left' };
  const rules = Object.entries(links).flatMap(([way, link]) => {
    const head = `h: Head; t: Move { way = "${way[0]}" }; c: Cell; h.at -> c.head as at; s.out -> t.in`;
    const write = 'delete at; c.value = t.write; h.at -> d.head';
    // Matching is injective, so a move that stays in its state needs rules of its own.
    return [
      ['Go', `${head}; s, u: State; h.is -> s.head as is; t.out -> u.in`, `${write}; delete is; h.is -> u.head`],
      ['Stay', `${head}; s: State; h.is -> s.head; t.out -> s.in`, write],
    ].flatMap(([kind, left, right]) => [
      `rule ${kind}${way} { match { d: Cell; ${left}; ${link} } where c.value == t.read rewrite { ${right} } }`,
      `rule ${kind}New${way} {
  match { ${left} }
  where c.value == t.read && c.${way.toLowerCase()}.Arity == 0
  rewrite { d: Cell; ${link}; ${right} }
}`,
    ]);
  });
  const names = ['Stay', 'Go', 'StayNew', 'GoNew'].flatMap((kind) => [`${kind}Right`, `${kind}Left`]);
  const source = `node Head(at, is)
node Cell(left, right, head) { value = 0 }
node State(in, out, head)
node Move(in, out) { read = 0, write = 0, way = "" }
${rules.join('\n')}
strategy Main { repeat(${firstOf(names)})(${moves}) }
`;
  const start = ['h: Head', 'c: Cell', 'A, B, C, D, E, H: State', 'h.at -> c.head', 'h.is -> A.head'];
  return { source: source + graph(start, machine), steps: moves };
}

/** Lafont's interaction net for unary arithmetic, with duplicators and erasers. It squares a number. */
export function multiplication(factor) {
  const number = (name, user) => [
    ...nodes(factor, 'S', name),
    `${name}${factor}: Z`,
    `${name}0.p -> ${user}`,
    ...range(factor).map((i) => `${name}${i + 1}.p -> ${name}${i}.x`),
  ];
  const source = `node Z(p)
node S(p, x)
node Add(p, y, r)
node Mul(p, y, r)
node Dup(p, a, b)
node Era(p)
node Out(p)
rule AddZ { match { z: Z; f: Add; z.p -- f.p } rewrite { delete z, f; wire f.y, f.r } }
rule AddS {
  match { s: S; f: Add; s.p -- f.p }
  rewrite { delete s, f; t: S; g: Add; g.r -> t.x; bridge s.x => g.p; bridge f.y => g.y; bridge f.r => t.p }
}
rule MulZ { match { z: Z; f: Mul; z.p -- f.p } rewrite { delete z, f; w: Z; e: Era; bridge f.y => e.p; bridge f.r => w.p } }
rule MulS {
  match { s: S; f: Mul; s.p -- f.p }
  rewrite {
    delete s, f; g: Mul; d: Dup; h: Add
    d.a -> g.y; d.b -> h.p; g.r -> h.y
    bridge s.x => g.p; bridge f.y => d.p; bridge f.r => h.r
  }
}
rule DupZ { match { z: Z; d: Dup; z.p -- d.p } rewrite { delete z, d; u, v: Z; bridge d.a => u.p; bridge d.b => v.p } }
rule DupS {
  match { s: S; d: Dup; s.p -- d.p }
  rewrite { delete s, d; u, v: S; e: Dup; e.a -> u.x; e.b -> v.x; bridge s.x => e.p; bridge d.a => u.p; bridge d.b => v.p }
}
rule EraZ { match { z: Z; e: Era; z.p -- e.p } rewrite { delete z, e } }
rule EraS { match { s: S; e: Era; s.p -- e.p } rewrite { delete s, e; f: Era; bridge s.x => f.p } }
strategy Main { repeat(${firstOf(['AddS', 'AddZ', 'DupS', 'DupZ', 'MulS', 'MulZ', 'EraS', 'EraZ'])}) }
`;
  const net = graph(['m: Mul', 'out: Out', 'm.r -> out.p'], number('a', 'm.p'), number('b', 'm.y'));
  return { source: source + net, steps: 2 * (factor + 1) ** 2 };
}
