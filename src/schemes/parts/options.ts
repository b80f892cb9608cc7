/** The names in a table as the choices of an option, with the default first. */
export function choicesOf<Name extends string>(table: Record<Name, unknown>, usual: NoInfer<Name>): string[] {
  return [usual, ...Object.keys(table).filter((name) => name !== usual)];
}

/** The entry that an option chose. The harness has checked the name against `choicesOf`. */
export function chosen<T>(table: Record<string, T>, name: unknown): T {
  return table[name as string];
}
