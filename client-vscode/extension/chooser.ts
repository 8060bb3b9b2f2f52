import * as vscode from 'vscode';
import type { Cursor, Outline, RunRequest, Target } from '../protocol';
import type { CurrentDocument } from './currentDocument';
import { contains } from './places';
import { valueOf, type Server } from './server';

/** What a caller has already decided. The user is asked only for the rest. */
export interface Choice {
  uri?: string;
  on?: string;
  strategy?: string;
  rule?: string;
  question?: string;
  form?: string;
}

export interface Survey {
  cursor: Cursor;
  outline: Outline;
}

/** Works out which schema, graph and strategy a command means. An undefined answer says that the user cancelled. */
export class Chooser {
  constructor(
    private readonly server: Server,
    private readonly current: CurrentDocument,
  ) {}

  async survey(choice: Choice): Promise<Survey> {
    const cursor = this.current.cursor(choice.uri);
    return { cursor, outline: valueOf(await this.server.request('fdpg/outline', cursor)) };
  }

  async schema(choice: Choice, { cursor, outline }: Survey): Promise<string | undefined> {
    const schemas = outline.targets.filter((target) => target.kind === 'schema');
    if (schemas.length === 0) {
      throw new Error('This file has no schema. Write dependencies such as "A, B -> C" in it, or choose "FDPG: New Schema".');
    }
    return (await pickTarget(schemas, choice, cursor))?.name;
  }

  /** The run button: a graph's only strategy, or the closure of a schema in a file without strategies. */
  async defaultRun(choice: Choice): Promise<RunRequest | undefined> {
    return this.run(choice, (target, own) => {
      if (target.kind === 'schema') {
        return own.length === 0 ? 'Closure' : undefined;
      }
      return own.length === 1 ? own[0] : undefined;
    });
  }

  async run(choice: Choice, obvious?: (target: Target, own: string[]) => string | undefined): Promise<RunRequest | undefined> {
    const survey = await this.survey(choice);
    const { cursor, outline } = survey;
    if (outline.strategies.some(({ name, library }) => library && name === choice.strategy)) {
      const on = await this.schema(choice, survey);
      return on === undefined || !choice.strategy ? undefined : { uri: cursor.uri, on, strategy: choice.strategy };
    }
    if (outline.targets.length === 0) {
      throw new Error('This file has no schema or graph to run on.');
    }
    const target = await pickTarget(outline.targets, choice, cursor);
    const own = outline.strategies.filter(({ library }) => !library).map(({ name }) => name);
    const strategy = target && (choice.strategy ?? obvious?.(target, own) ?? (await pickStrategy(outline, target)));
    return target && strategy ? { uri: cursor.uri, on: target.name, strategy } : undefined;
  }
}

async function pickTarget(targets: Target[], choice: Choice, cursor: Cursor): Promise<Target | undefined> {
  const meant = targets.find(({ name }) => name === choice.on) ?? targets.find(({ place }) => contains(place, cursor));
  if (meant || targets.length === 1) {
    return meant ?? targets[0];
  }
  const items = targets.map((target) => ({ label: target.name, description: target.kind, target }));
  return (await vscode.window.showQuickPick(items, { placeHolder: 'On which one?' }))?.target;
}

async function pickStrategy({ strategies }: Outline, target: Target): Promise<string | undefined> {
  const items = strategies
    .filter(({ library }) => !library || target.kind === 'schema')
    .map(({ name, library, description }) => ({ label: name, description: library ? 'library' : '', detail: description }));
  if (items.length === 0) {
    throw new Error(`There is no strategy to run on '${target.name}'. Add one, such as "strategy Main { repeat(one(Rule)) }".`);
  }
  return (await vscode.window.showQuickPick(items, { placeHolder: `Strategy to run on ${target.name}` }))?.label;
}
