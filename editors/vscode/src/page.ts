// The goal panel's page. It runs no script, and all that comes from a proof is escaped.

type Goal = { text: string };

/** What there is to show: goals, no open proof, or why neither is known. */
export type View = { goals: Goal[] } | null | { problem: string };

const STYLE = `
  h2 { font-size: 1em; color: var(--vscode-descriptionForeground); }
  pre { font-family: var(--vscode-editor-font-family); font-size: var(--vscode-editor-font-size); }`;

export function page(view: View): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>${STYLE}</style>
</head>
<body>${body(view)}</body>
</html>`;
}

function body(view: View): string {
  if (view === null) {
    return "<h2>No proof is open here</h2>";
  }
  if ("problem" in view) {
    return `<h2>${escaped(view.problem)}</h2>`;
  }
  const count: number = view.goals.length;
  const goal = ({ text }: Goal, index: number): string =>
    `<h2>Goal ${index + 1} of ${count}</h2><pre>${escaped(text)}</pre>`;
  return count === 0 ? "<h2>No more goals</h2>" : view.goals.map(goal).join("\n");
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (letter: string): string => `&#${letter.charCodeAt(0)};`);
}
