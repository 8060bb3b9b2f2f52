// Everything that passes between the server, the extension and the webview. FdLang.Workbench/Viewing/Protocol holds the C# side.

export interface Position {
  line: number;
  character: number;
}

export interface Place {
  uri: string;
  start: Position;
  end: Position;
}

export interface Cursor {
  uri: string;
  position: Position;
}

export interface Problem {
  message: string;
  place?: Place;
}

/** A value, or the reasons why there is none. */
export interface Answer<T> {
  value?: T;
  problems: Problem[];
}

export interface Dependency {
  lhs: string[];
  rhs: string;
}

// Pictures of port graphs

export type Mark = 'matched' | 'added' | 'removed' | 'changed';

export interface PortRef {
  node: number;
  port: string;
}

export interface PictureNode {
  id: number;
  type: string;
  label: string;
  caption: string;
  ports: string[];
  attributes: { name: string; value: string }[];
  mark?: Mark;
  variable?: string;
  inPosition?: boolean;
  banned?: boolean;
  /** Edges of this node that lead out of the picture. */
  hiddenEdges?: number;
}

export interface PictureEdge {
  from: PortRef;
  to: PortRef;
  label?: string;
  mark?: Mark;
  undirected?: boolean;
}

export interface Picture {
  nodes: PictureNode[];
  edges: PictureEdge[];
}

// Runs

export interface RunRequest {
  uri: string;
  on: string;
  strategy: string;
}

export interface RunSummary {
  strategy: string;
  on: string;
  onSchema: boolean;
  seed: number;
  status: 'succeeded' | 'failed' | 'stopped';
  steps: number;
  /** States are numbered from 0. Setting the position or the ban makes a state too, but is no step. */
  lastState: number;
  /** The state of each result; for a run without one, the state in which it ended. */
  results: number[];
  resultCount: number;
  /** Why the run failed, stopped or applied nothing. */
  reasons: Problem[];
  audited: boolean;
  /** Every node and edge of a small run, so that one layout serves all of its steps. */
  scene?: Picture;
}

export interface Item {
  id: string;
  section: string;
  text: string;
  dependency?: Dependency;
  note?: string;
  /** The step that made it. */
  state: number;
  /** Its line in the answer to a proof query. */
  proof?: number;
  fromCursor?: boolean;
}

export interface ItemQuery {
  result: number;
  section?: string;
  filter: string;
  offset: number;
  cursor?: Cursor;
  onlyFromCursor?: boolean;
}

export interface ItemPage {
  sections: { name: string; count: number }[];
  items: Item[];
  /** How many items the query finds, on all pages. */
  total: number;
  /** The given dependencies under the cursor, and how many were derived from them. */
  origin?: { text: string; count: number };
}

export interface ProofLine {
  id: number;
  dependency: Dependency;
  rule: string;
  from: number[];
  given: boolean;
  state?: number;
  /** Where the given dependency or the rule is written. */
  place?: Place;
}

export interface Findings {
  count: number;
  first: Dependency[];
}

export interface Audit {
  unsound: Findings;
  missing: Findings;
  duplicates: Findings;
  /** The full closure was too large to compare, so nothing is known to be missing. */
  tooLarge: boolean;
}

export type Outcome = 'result' | 'failed' | 'stopped';

/** A step; a fold, whose group holds the steps it hides; or the first step of a branch, whose group holds the rest. */
export interface TreeRow {
  kind: 'step' | 'fold' | 'branch';
  state: number;
  title: string;
  text: string;
  group?: number;
  startsOpen?: boolean;
  outcome?: Outcome;
  repeats?: number;
}

export interface Step {
  state: number;
  title: string;
  rule?: string;
  sentence: string;
  /** As the query `places` gives them; empty with `withPlaces: false`. */
  places: Place[];
  bindings: { variable: string; text: string }[];
  conditions: { keyword: string; source: string; filled: string; value: string }[];
  changes: { mark: Mark; text: string }[];
  outcome?: Outcome;
  repeats?: number;
  /** The groups of the tree that must be open for this step to show. */
  groups: number[];
  picture: Picture;
  nodeCount: number;
  /** Whether the position is less than the whole graph. */
  located: boolean;
}

/** What the view may ask about the run that it shows. */
export interface Queries {
  items: { args: ItemQuery; result: ItemPage };
  proof: { args: { line: number }; result: ProofLine[] };
  audit: { args: { result: number }; result: Audit };
  tree: { args: { group: number }; result: TreeRow[] };
  step: { args: { state: number; withPlaces?: boolean }; result: Step };
  /** A step's rule, and the given dependencies that it rests on. */
  places: { args: { state: number }; result: Place[] };
}

/** A run inside an exported page, where there is no server to ask. */
export interface Recording {
  summary: RunSummary;
  results: { page: ItemPage; audit?: Audit }[];
  proofLines: ProofLine[];
  groups: Record<number, TreeRow[]>;
  /** In order: the first steps, and then those that the page can open on. */
  steps: Step[];
}

// Rules, questions and analyses

export interface ArrowPort {
  kind: 'bridge' | 'wire' | 'blackhole';
  left: PortRef[];
  right: PortRef[];
  /** A bridge from a kept port to itself, which the source leaves unwritten. */
  identity: boolean;
}

export interface RuleDrawing {
  name: string;
  description?: string;
  left: Picture;
  right: Picture;
  arrow: ArrowPort[];
  clauses: { keyword: string; text: string }[];
}

export interface Verdict {
  schema: string;
  lhs: string[];
  rhs: string[];
  /** With one goal for each attribute on the right, if the dependency holds. */
  proof?: { lines: ProofLine[]; goals: number[] };
  counterexample?: { attributes: string[]; rows: number[][] };
}

export interface Table {
  name: string;
  columns: { name: string; type?: string }[];
  keys: string[][];
  foreignKeys: { columns: string[]; table: string }[];
}

export interface Design {
  form: string;
  tables: Table[];
  lossless: boolean;
  lost: Dependency[];
  /** Why there are no tables. */
  problem?: string;
}

export interface Analysis {
  schema: string;
  normalForm: string;
  keys: string[][];
  keyCount: number;
  keysComplete: boolean;
  prime: string[];
  cover: Dependency[];
  violations: { dependency: Dependency; breaks: string; reason: string; place?: Place }[];
  designs: Design[];
}

// The extension and the server

export interface Target {
  name: string;
  kind: 'schema' | 'graph';
  place: Place;
}

export interface Outline {
  targets: Target[];
  strategies: { name: string; library: boolean; description?: string }[];
  rules: { name: string; place: Place }[];
  /** The given dependency at the position that was asked for. */
  dependency?: string;
}

export interface Requests {
  'fdpg/outline': { args: Cursor; result: Answer<Outline> };
  'fdpg/stopRun': { args: { run: string }; result: void };
  'fdpg/closeRun': { args: { run: string }; result: void };
  'fdpg/queryRun': { args: { run: string; name: keyof Queries; args: unknown }; result: Answer<unknown> };
  'fdpg/exportRun': { args: { run: string; format: 'html' | 'dot' }; result: Answer<string> };
  'fdpg/rule': { args: { uri: string; name: string }; result: Answer<RuleDrawing> };
  'fdpg/why': { args: { uri: string; on: string; question: string }; result: Answer<Verdict> };
  'fdpg/analyze': { args: { uri: string; on: string }; result: Answer<Analysis> };
  'fdpg/exportSql': {
    args: { uri: string; on?: string; form: string; dialect: string; migrate: boolean };
    result: Answer<string>;
  };
  'fdpg/libraryText': { args: { uri: string }; result: string | null };
  'workspace/executeCommand': {
    args: {
      command: 'fdpg.server.runStrategy';
      arguments: [RunRequest & { run: string; seed?: number; maxSteps?: number; timeout?: number; maxMemory?: number }];
    };
    result: void;
  };
}

/** Stands in for an answer that takes long, so that edits need not wait for it. The answer follows in `fdpg/answer`. */
export interface Promised {
  ticket: number;
}

export interface Notifications {
  'fdpg/answer': { ticket: number; answer: Answer<unknown> };
  'fdpg/runProgress': { run: string; steps: number };
  'fdpg/runEnded': { run: string; answer: Answer<RunSummary>; files: string[] };
}

// The extension and the webview

export type Content =
  | { kind: 'run'; id: string; summary: RunSummary }
  | { kind: 'rule'; rule: RuleDrawing }
  | { kind: 'why'; verdict: Verdict }
  | { kind: 'analysis'; analysis: Analysis };

/** A panel keeps its last good content while it works on the next, and when that fails. */
export interface Screen {
  title: string;
  content?: Content;
  problems: Problem[];
  stepsSoFar?: number;
  outOfDate?: boolean;
  notice?: string;
  /** What to run again when the window is reloaded. */
  request?: RunRequest;
}

export type Action =
  | { type: 'stop' }
  | { type: 'rerun' }
  | { type: 'highlight'; places: Place[]; scroll: boolean }
  | { type: 'open'; place: Place }
  | { type: 'copy'; text: string; what: string }
  | { type: 'save'; text: string; extension: string }
  | { type: 'exportRun'; format: 'html' | 'dot' }
  | { type: 'exportSql'; form: string }
  | { type: 'showRule'; name: string }
  | { type: 'why'; dependency: Dependency };

export type FromView = { type: 'ready' } | { type: 'query'; id: number; name: keyof Queries; args: unknown } | Action;

export type ToView =
  | { type: 'screen'; screen: Screen }
  | { type: 'cursor'; cursor: Cursor }
  | { type: 'reply'; id: number; answer: Answer<unknown> };
