// Programs whose cost should grow as their graph does. Each gives its source and, where that is known, its number of steps.
import { graph, nodes, onShape, range } from './graphs.mjs';

/** Depth-first search with a root flag, after the rooted programs of GP 2. */
const connected = onShape(
  `node V(p) { state = 0, root = false, colour = 0 }
edge { back = false }
rule Start { match { a: V } rewrite { a.state = 1; a.root = true } }
rule Down {
  match { a: V { root = true }; b: V { state = 0 }; a.p -- b.p as e }
  rewrite { a.root = false; b.root = true; b.state = 1; b.colour = 1 - a.colour; e.back = true }
}
rule Up {
  match { a: V { root = true }; b: V; a.p -- b.p as e }
  where e.back
  rewrite { a.root = false; a.state = 2; b.root = true; e.back = false }
}
rule Missed { match { a: V { state = 0 } } rewrite {} }
strategy Main { first(Start); repeat((first(Down))orelse(first(Up))); not(match(Missed)) }
`,
  (count) => 2 * count - 1,
);

/** The same search, with a node that points at the root, as GrGen.NET would write it. */
const pointerSearch = onShape(
  `node V(p, here) { seen = false }
node Walker(at)
edge { back = false }
rule Down {
  match { w: Walker; a: V; b: V { seen = false }; w.at -> a.here as at; a.p -- b.p as e }
  rewrite { delete at; w.at -> b.here; a.seen = true; b.seen = true; e.back = true }
}
rule Up {
  match { w: Walker; a, b: V; w.at -> a.here as at; a.p -- b.p as e { back = true } }
  rewrite { delete at; w.at -> b.here; e.back = false }
}
strategy Main { repeat((first(Down))orelse(first(Up))) }
`,
  (count) => 2 * count - 2,
  { more: ['w: Walker', 'w.at -> v0.here'] },
);

/** The same search, with the position as the root, as PORGY would write it. */
const focusSearch = onShape(
  `node V(p) { seen = false }
edge { back = false }
rule Start { match { a: V } rewrite { a.seen = true } }
rule Down { match { a: V; b: V { seen = false }; a.p -- b.p as e } at a rewrite { b.seen = true; e.back = true; focus b } }
rule Up { match { a, b: V; a.p -- b.p as e { back = true } } at a rewrite { e.back = false; focus b } }
strategy Main { first(Start); setPos(all(property(crtGraph, node, seen == true))); repeat((first(Down))orelse(first(Up))) }
`,
  (count) => 2 * count - 1,
);

/** Any of those searches, drawing each match at random. */
const atRandom = (program) => (size, shape) => {
  const { source, steps } = program(size, shape);
  return { source: source.replace(/first\((Down|Up)\)/g, 'one($1)'), steps };
};

/** Two-colouring, after GP 2: the search with a root flag, which looks for a clash before each move. */
function twoColouring(size, shape) {
  const { source, steps } = connected(size, shape);
  const clash =
    'rule Clash { match { a: V { root = true }; b: V; a.p -- b.p } where b.state > 0 && a.colour == b.colour rewrite {} }';
  return { source: `${source.replace('repeat((', 'repeat(not(match(Clash)); (')}${clash}\n`, steps };
}

/** Breadth first from a queue in the graph, whose tail every match holds. An edge marks a node as visited. */
const queueSearch = onShape(
  `node V(p, next, prev, end)
node Queue(head, tail)
rule Push {
  match { q: Queue; a, last, b: V; q.head -> a.end; q.tail -> last.end as e; a.p -- b.p }
  unless { before: V; before.next -> b.prev }
  rewrite { delete e; last.next -> b.prev; q.tail -> b.end }
}
rule PushSecond {
  match { q: Queue; a, b: V; q.head -> a.end; q.tail -> a.end as e; a.p -> b.p }
  where b.prev.Arity == 0
  rewrite { delete e; a.next -> b.prev; q.tail -> b.end }
}
rule Pop { match { q: Queue; a, b: V; q.head -> a.end as e; a.next -> b.prev } rewrite { delete e; q.head -> b.end } }
strategy Main { repeat(repeat(first(Push, PushSecond)); first(Pop)) }
`,
  (count) => 2 * count - 2,
  { more: ['q: Queue', 'start: V', 'start.next -> v0.prev', 'q.head -> v0.end', 'q.tail -> v0.end'] },
);

/** Recognises a tree by cutting off leaves, after GP 2. Only a leaf has no edge that would dangle. */
const pruning = onShape(
  `node V(p)
rule Prune { match { a, b: V; a.p -- b.p as e } rewrite { delete e, b } }
strategy Main { repeat(one(Prune)) }
`,
  (count) => count - 1,
);

/** The independent cascade in rounds, with a position that swings between the active nodes and the few that are next. */
const cascadeInRounds = onShape(
  `node V(p) { active = false, sigma = 0 }
rule Seed { match { a: V } rewrite { a.active = true } }
rule Trial { match { a: V; b: V { active = false, sigma = 0 }; a.p -- b.p } where a.active rewrite { b.sigma = 1 } }
rule Activate { match { b: V { active = false, sigma = 1 } } rewrite { b.active = true } }
strategy Main {
  first(Seed);
  repeat(
    setPos(all(property(crtGraph, node, active == true))); one(Trial); repeat(one(Trial));
    setPos(all(property(crtGraph, node, sigma == 1 && active == false))); repeat(one(Activate))
  )
}
`,
  (count) => 2 * count - 1,
);

/** Numbers the nodes breadth first, from a counter that every match holds. */
const numbering = onShape(
  `node V(p) { number = 0 }
node Counter { next = 1 }
rule Start { match { a: V; c: Counter } rewrite { a.number = 1; c.next = 2 } }
rule Number {
  match { c: Counter; a: V; b: V { number = 0 }; a.p -- b.p }
  where a.number > 0 && c.next < 100000000
  rewrite { b.number = c.next; c.next = c.next + 1 }
}
strategy Main { first(Start); repeat(one(Number)) }
`,
  (count) => count,
  { more: ['c: Counter'] },
);

/** Recognises an acyclic graph by reducing it to nothing, after GP 2. */
const acyclic = onShape(
  `node V(in, out)
rule Cut { match { a, b: V; a.out -> b.in as e } where a.in.Arity == 0 && a.out.Arity > 0 rewrite { delete e } }
rule Drop { match { a: V } rewrite { delete a } }
rule Left { match { a: V } rewrite {} }
strategy Main { repeat(one(Cut)); repeat(one(Drop)); not(match(Left)) }
`,
  (count, edges) => count + edges,
  { from: 'out', to: 'in' },
);

/** Sorts topologically: a node is next when no node before it is left. */
const topological = onShape(
  `node V(in, out) { rank = 0 }
node Counter { next = 1 }
rule Next {
  match { c: Counter; a: V { rank = 0 } }
  unless { b: V { rank = 0 }; b.out -> a.in }
  rewrite { a.rank = c.next; c.next = c.next + 1 }
}
strategy Main { repeat(first(Next)) }
`,
  (count) => count,
  { from: 'out', to: 'in', more: ['c: Counter'] },
);

/** Shortest distances by relaxing edges, after GP 2's Bellman-Ford. */
const distances = onShape(
  `node V(p) { distance = 1000000000 }
rule Start { match { a: V } rewrite { a.distance = 0 } }
rule Relax { match { a, b: V; a.p -- b.p } where a.distance + 1 < b.distance rewrite { b.distance = a.distance + 1 } }
strategy Main { first(Start); repeat(first(Relax)) }
`,
  (count) => count,
);

/** A greedy maximal independent set. */
const independentSet = onShape(
  `node V(p) { chosen = false }
rule Choose { match { a: V { chosen = false } } unless { b: V { chosen = true }; a.p -- b.p } rewrite { a.chosen = true } }
strategy Main { repeat(one(Choose)) }
`,
);

/** Breadth first, after PORGY. Finished layers are banned, so that the position is the frontier. */
const spanningTree = onShape(
  `node V(p) { seen = false }
edge { tree = false }
rule Root { match { a: V } rewrite { a.seen = true } }
rule Grow { match { a: V; b: V { seen = false }; a.p -- b.p as e } at a rewrite { e.tree = true; b.seen = true; focus a } }
strategy Main {
  setPos(one(crtGraph)); one(Root);
  while(match(Grow))do(repeat(one(Grow)); setBan(all(crtBan [cup] crtPos)); setPos(all(ngb(crtPos, node) \\ crtBan)))
}
`,
  (count) => count,
);

/** The independent cascade of PORGY, on a network that grew by preferential attachment. */
function cascade(size) {
  let state = 1;
  const ends = [0, 1];
  const edges = ['v0.p -> v1.p'];
  for (let newcomer = 2; newcomer < size; newcomer++) {
    for (const known of new Set(range(3).map(() => ends[(state = (state * 48271) % 2147483647) % ends.length]))) {
      edges.push(`v${known}.p -> v${newcomer}.p`);
      ends.push(known, newcomer);
    }
  }
  const source = `node V(p) { active = false, done = false, sigma = 0.0 }
edge { tried = false }
rule Seed { match { a: V { active = false } } rewrite { a.active = true } }
rule Trial {
  match { a: V { active = true }; b: V { active = false }; a.p -- b.p as e }
  where !e.tried
  at a
  rewrite { e.tried = true; b.sigma = max(b.sigma, 0.5 / (random(1) + 0.000001)) }
}
rule Retire { match { a: V { active = true, done = false } } rewrite { a.done = true } }
rule Activate { match { b: V { active = false } } where b.sigma >= 1 rewrite { b.active = true; focus b } }
strategy Main {
  repeat(one(Seed))(5);
  repeat(
    setPos(one(property(crtGraph, node, active == true && done == false)));
    one(Retire); repeat(one(Trial)); repeat(one(Activate))
  )
}
`;
  return { source: source + graph(nodes(size), edges) };
}

/** A + B -> AB, until all are bound. */
function binding(size, pick) {
  const source = `node A(site)
node B(site)
rule Bind { match { a: A; b: B } where a.site.Arity == 0 && b.site.Arity == 0 rewrite { a.site -> b.site } }
strategy Main { repeat(${pick}(Bind)) }
`;
  return { source: source + graph(nodes(size / 2, 'A', 'a'), nodes(size / 2, 'B', 'b')), steps: size / 2 };
}

/** A transition of a Petri net takes a token from each of two places. The pattern is connected, and has n² matches. */
function petriNet(size, pick) {
  const source = `node Token(at)
node Place(tokens, out)
node Transition(left, right)
rule Fire {
  match {
    j, k: Token; p, q: Place; t: Transition
    j.at -> p.tokens as e; k.at -> q.tokens as f; p.out -> t.left; q.out -> t.right
  }
  rewrite { delete e, f, j, k }
}
strategy Main { repeat(${pick}(Fire)) }
`;
  const net = ['p0, p1: Place', 't: Transition', 'p0.out -> t.left', 'p1.out -> t.right'];
  const marking = range(size).map((i) => `k${i}.at -> p${i % 2}.tokens`);
  return { source: source + graph(nodes(size, 'Token', 'k'), net, marking), steps: size / 2 };
}

/** Every process asks for the one resource, and all are blocked while one of them holds it. */
function contention(size, pick) {
  const source = `node Process(request, held)
node Resource(request, held)
rule Take {
  match { p: Process; r: Resource; p.request -> r.request as e }
  unless { q: Process; r.held -> q.held }
  rewrite { delete e; r.held -> p.held }
}
rule Release { match { p: Process; r: Resource; r.held -> p.held as e } rewrite { delete e } }
strategy Main { repeat(${pick}(Take); ${pick}(Release)) }
`;
  const requests = range(size).map((i) => `p${i}.request -> r.request`);
  return { source: source + graph(nodes(size, 'Process', 'p'), 'r: Resource', requests), steps: 2 * size };
}

const shapes = ['path', 'star', 'tree', 'grid'];

/** Each with its variants. */
export const growing = [
  ['Depth-first search with a root flag', connected, shapes],
  ['Depth-first search with a pointer', pointerSearch, shapes],
  ['Depth-first search with the position', focusSearch, shapes],
  ['Depth-first search at random, with a root flag', atRandom(connected), shapes],
  ['Depth-first search at random, with a pointer', atRandom(pointerSearch), shapes],
  ['Depth-first search at random, with the position', atRandom(focusSearch), shapes],
  ['Two-colouring', twoColouring, shapes],
  ['Breadth-first search from a queue', queueSearch, shapes],
  ['Pruning a tree', pruning, ['path', 'star', 'tree']],
  ['Numbering from a counter', numbering, shapes],
  ['Reducing an acyclic graph', acyclic, shapes],
  ['Topological sorting', topological, shapes],
  ['Shortest distances', distances, shapes],
  ['Independent set', independentSet, shapes],
  ['Spanning tree from a frontier', spanningTree, shapes],
  ['Independent cascade', cascade, ['social network']],
  ['Independent cascade in rounds', cascadeInRounds, ['star', 'tree', 'grid']],
  ['Binding in pairs', binding, ['one', 'first']],
  ['A Petri net with many tokens', petriNet, ['one', 'first']],
  ['Contention for a resource', contention, ['one', 'first']],
];
