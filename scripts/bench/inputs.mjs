// The schemas that the benchmarks run on. A seed gives the same one everywhere.

const names = (count) => Array.from({ length: count }, (_, i) => `a${i}`);

function schema(attributes, lines) {
  return `schema R(${names(attributes).join(', ')}) {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

export function chainSchema(attributes) {
  return schema(
    attributes,
    names(attributes - 1).map((name, i) => `${name} -> a${i + 1}`),
  );
}

/** Each left side has one to three attributes. */
export function randomSchema(attributes, dependencies, seed = 1) {
  let state = seed;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const name = () => `a${below(attributes)}`;
  const line = () => `${Array.from({ length: 1 + below(3) }, name).join(', ')} -> ${name()}`;
  return schema(attributes, Array.from({ length: dependencies }, line));
}
