/** One option. Its key in a table gives the flag: `dryRun` is `--dry-run`. */
export interface OptionDeclaration {
  help: string;
  short?: string;
  /** `<NAME>` for a value, or `[NAME]` for one that may be left out. Completion goes by this name. */
  value?: string;
  /** The only values that it takes. */
  words?: readonly string[];
  parse?(text: string, flag: string): unknown;
  /** Gives an array. With `words`, one value may hold several, with commas between. */
  repeatable?: true;
  /** It has no effect without one of these options, and so is refused. */
  needs?: readonly string[];
  /** It cannot go with these options. */
  conflicts?: readonly string[];
  /** Its heading in the help. */
  group?: string;
}

type OptionTable = Record<string, OptionDeclaration>;

type OneValue<Option> = Option extends { parse(...input: never[]): infer Parsed }
  ? Parsed
  : Option extends { words: readonly (infer Word)[] }
    ? Word
    : Option extends { value: infer Name }
      ? string | (Name extends `[${string}]` ? true : never)
      : boolean;

/** What an action gets for a table of options. */
export type ValuesOf<Table> = {
  -readonly [Key in keyof Table]?: Table[Key] extends { repeatable: true }
    ? OneValue<Table[Key]>[]
    : OneValue<Table[Key]>;
};

type OperandsOf<Names> = {
  -readonly [At in keyof Names]: Names[At] extends `${string}...${string}`
    ? string[]
    : string | (Names[At] extends `[${string}]` ? undefined : never);
};

/** One command. Parsing, help and completions all come from this. */
export interface CommandDeclaration<Table = OptionTable, Names = readonly string[]> {
  summary: string;
  /** Takes the place of the summary in its own help. */
  description?: string;
  usage?: string;
  examples?: string[];
  /** Such as `<RUN>`, `[LAYOUT]` or `<RUN...>`. Completion goes by these names. */
  operands?: Names;
  /** The help of the last operand, and the only words that it takes. */
  operand?: { help?: string; words?: string[] };
  options?: Table;
  commands?: Commands;
  action?(options: ValuesOf<Table>, ...operands: OperandsOf<Names> & unknown[]): unknown;
}

/** A declaration whose own types are forgotten. */
export type AnyCommand = Omit<CommandDeclaration, 'action'> & {
  action?(...input: never[]): unknown;
  aliases?: string[];
};

/** Commands by name. */
export type Commands = Record<string, AnyCommand>;

/** Declares a command, and infers the types of its action's options and operands. */
export function defineCommand<
  const Table extends OptionTable,
  const Names extends readonly string[] = [],
>(command: CommandDeclaration<Table, Names>): AnyCommand {
  return command;
}

/** Options that stand under one heading in the help. */
export function optionGroup<const Table extends OptionTable>(group: string, table: Table): Table {
  const entries = Object.entries(table).map(([key, option]) => [key, { ...option, group }]);
  return Object.fromEntries(entries);
}

/** The flag of an option's key. */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
