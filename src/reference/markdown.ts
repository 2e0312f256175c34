export const GENERATED_MARK = "<!-- Written by `npm run generate`. -->";

export const codeBlock = (code: string): string => `\`\`\`ts signature\n${code}\n\`\`\``;

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replace(/\s*\n\s*/g, " ")).join(" | ")} |`;
  return rows.length === 0 ? "" : [header, header.map(() => "---"), ...rows].map(line).join("\n");
}

export function page(title: string, ...parts: readonly string[]): string {
  return `${[GENERATED_MARK, `# ${title}`, ...parts].filter(Boolean).join("\n\n")}\n`;
}
