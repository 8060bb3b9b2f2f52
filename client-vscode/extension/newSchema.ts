import * as vscode from 'vscode';

const example = `// Change this schema, or replace it with one from an exercise, such as R(ABC) and F = {A → B, B → C}.
// Then press ▷ at the top right to see what follows from it.

schema Order(order, product, quantity, customer, city) {
  order, product -> quantity
  order -> customer
  customer -> city
}
`;

export async function newSchema(): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'fdpg', content: example }));
}
