/** A row of a tree that is drawn like a railway: it stands in a lane and hangs from an earlier row. */
export interface Stop {
  lane: number;
  parent?: number;
}

export interface Rails {
  /** The lanes whose line passes this row from top to bottom. */
  through: number[];
  /** The lane from which a line comes to this row. */
  from?: number;
  continues: boolean;
}

export function railsOf(stops: Stop[]): Rails[] {
  const rails: Rails[] = stops.map(() => ({ through: [], continues: false }));
  const lastChild = new Map<number, number>();
  stops.forEach(({ parent }, index) => {
    if (parent !== undefined) {
      rails[index]!.from = stops[parent]!.lane;
      lastChild.set(parent, index);
    }
  });
  for (const [parent, last] of lastChild) {
    rails[parent]!.continues = true;
    rails.slice(parent + 1, last).forEach((passed) => passed.through.push(stops[parent]!.lane));
  }
  return rails;
}
