// Writes the parts of the reference that come from the source: the API from the built types, and the flags from the
// command's help. Each replaces what follows MARK in its page. test/package/reference.test.ts checks that they are current.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const MARK = '<!-- `npm run reference` writes the rest of this page from the source. -->';
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** The sections of the main entry, by the files that declare their members. */
const SECTIONS = {
  Workbooks: /^(workbook|open|sheet)\b/,
  Cells: /^cell\//,
  'Tables and imports': /^(import|export|table)\//,
  'Audit and trace': /^(audit|formula)\//,
  Diff: /^diff\//,
  'Numbers and formats': /^(number|format)\//,
  Errors: /^(errors|container)\b/,
};
/** A page of the reference has a table of the members of these, and a test holds the two together. */
export const TABULATED = {
  SchemaColumn: 'schema.md',
  Limits: 'errors.md',
  ErrorCode: 'errors.md',
  Warning: 'errors.md',
  Note: 'tables.md',
  FindingKind: 'findings.md',
  AnyDifferenceKind: 'diff.md',
  Omission: 'web.md',
};
/** Types that a caller never writes or reads: the shapes of the hosts, and what only guides the compiler. */
const PLUMBING = /^(ExcelJs|SheetJs|BookHolder|AdaptedWorkbook|KnownFields|ResultOf|LineKind|Nullable)/;

const entries = Object.entries(manifest.exports).filter(([, { types }]) => types);
const program = ts.createProgram(
  entries.map(([, { types }]) => types),
  { module: ts.ModuleKind.NodeNext, lib: ['lib.es5.d.ts'], types: [] },
);
const checker = program.getTypeChecker();
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const fileOf = (symbol) => relative('dist', symbol.declarations[0].getSourceFile().fileName).replaceAll('\\', '/');
const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(resolved);
const exported = entries.flatMap(([, { types }]) => exportsOf(types));
const literalsOf = (type) => (type.types ?? [type]).flatMap((each) => (each.isStringLiteral() ? each.value : []));

/** What the table of a type must list: its codes or kinds, or else its fields. */
export function membersOf(name) {
  const type = checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name));
  if (type.isUnion()) return literalsOf(type);
  const code = type.getProperty('code') ?? type.getProperty('kind');
  return code ? literalsOf(checker.getTypeOfSymbol(code)) : type.getProperties().map((field) => field.name);
}

/** A declaration as its file of types has it, with line comments, and with the values in place of `typeof VALUES`. */
function textOf(declaration) {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  let text = statement.getFullText();
  const visit = (node) => {
    if (!ts.isTypeNode(node) || !/^(keyof |\()typeof /.test(node.getText())) return ts.forEachChild(node, visit);
    const values = literalsOf(checker.getTypeFromTypeNode(node)).map((value) => `'${value}'`);
    text = text.replace(node.getText(), values.sort().join(' | '));
  };
  visit(statement);
  // One sentence about an interface says little that its name and its fields do not.
  if (declaration.members?.length > 0 && !ts.isClassDeclaration(declaration))
    text = text.replace(/^\s*\/\*\* [^.]*\. \*\//, '');
  return text
    .replace(/^( *)\/\*\*\s([\s\S]*?)\s*\*\//gm, (_, indent, comment) =>
      comment.trim().replace(/^( *\* ?)?/gm, `${indent}// `),
    )
    .replace(/^(export )?(declare )?|\breadonly (?=\w+\??:)|import\(".*?"\)\./gm, '')
    .replace(/(?<=[:=&|(?] ?)\{\n[^/{}]*\}/g, (object) => object.replace(/;?\s*\}$/, ' }').replace(/\s+/g, ' '))
    .replace(/\{\n\}/, '{}')
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2))
    .trim();
}

/** The declarations of an export, and then those of the types that it names, unless another section has them. */
function withTypes(symbol, section, seen) {
  if (seen.has(symbol)) return [];
  seen.add(symbol);
  const named = [];
  const visit = (node) => {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (found && resolved(found).declarations) named.push(resolved(found));
    ts.forEachChild(node, visit);
  };
  symbol.declarations.forEach(visit);
  const inner = named.filter(
    (each) =>
      each.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias) &&
      (exported.includes(each) ? section.includes(each) : !PLUMBING.test(each.name)) &&
      !fileOf(each).startsWith('..'),
  );
  return [...symbol.declarations.map(textOf), ...inner.flatMap((each) => withTypes(each, section, seen))];
}

function api() {
  const seen = new Set();
  const isType = (symbol) => Number(!(symbol.flags & ts.SymbolFlags.Value));
  // One that has no more to say than its table is only named.
  const isListed = ({ name }) => /^(SchemaColumn|Limits|ErrorCode|FindingKind)$/.test(name);
  const section = (title, symbols) => {
    const texts = symbols
      .filter((symbol) => !isListed(symbol))
      .sort((a, b) => isType(a) - isType(b))
      .flatMap((symbol, _, all) => withTypes(symbol, all, seen));
    const links = symbols.filter(isListed).map(({ name }) => `[\`${name}\`](${TABULATED[name]})`);
    return `## ${title}\n\n\`\`\`ts\n${texts.join('\n\n')}\n\`\`\`\n${links.length > 0 ? `\nSee also ${links.join(' and ')}.\n` : ''}`;
  };
  const sectionOf = (symbol) => {
    const title = Object.keys(SECTIONS).find((each) => SECTIONS[each].test(fileOf(symbol)));
    if (!title) throw new Error(`SECTIONS has no place for ${symbol.name}`);
    return title;
  };
  return entries
    .flatMap(([path, { types }]) =>
      path === '.'
        ? Object.keys(SECTIONS).map((title) =>
            section(
              title,
              exportsOf(types).filter((symbol) => sectionOf(symbol) === title),
            ),
          )
        : section(`\`${manifest.name}${path.slice(1)}\``, exportsOf(types)),
    )
    .join('\n');
}

/** The usage, the description, and each list of a help text as pairs of a term and its meaning. */
function helpOf(...command) {
  const text = execFileSync(process.execPath, [manifest.bin[manifest.name], ...command, '--help'], {
    encoding: 'utf8',
  });
  const [usage, description, ...blocks] = text.replace(/\n {4,}/g, ' ').split('\n\n');
  const list = (title) =>
    [...(blocks.find((block) => block.startsWith(title)) ?? '').matchAll(/^ {2}(\S.*?) {2,}(.*)/gm)]
      .map(([, term, meaning]) => [term, meaning])
      .filter(([term]) => !/^(-h, --)?help\b/.test(term));
  return { usage: usage.replace('Usage: ', ''), description: description.replace(/\s+/g, ' '), list };
}

const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}.`;

function flags() {
  const commands = helpOf()
    .list('Commands:')
    .map(([term]) => term.split(' ')[0])
    .map((name) => ({ name, ...helpOf(name) }));
  // Each flag is listed once, under all the commands that have it.
  const owners = new Map();
  for (const { name, list } of commands)
    for (const [term, meaning] of list('Options:')) {
      const row = `| \`${term}\` | ${meaning.replaceAll('*', '`*`')} |`;
      owners.set(row, [...(owners.get(row) ?? []), name]);
    }
  const tableOf = (names) => {
    const rows = [...owners].flatMap(([row, all]) => (all.join() === names.join() ? row : []));
    return rows.length > 0 ? `\n| Flag | Meaning |\n| --- | --- |\n${rows.join('\n')}\n` : '';
  };
  const groups = new Map([...owners.values()].filter(({ length }) => length > 1).map((all) => [all.join(), all]));
  return [
    ...commands.map(
      ({ name, usage, description }) =>
        `## \`${name}\`\n\n\`${usage}\`\n\n${sentence(description)}\n${tableOf([name])}`,
    ),
    '## Shared flags\n',
    ...[...groups.values()].map((names) => `For ${names.map((name) => `\`${name}\``).join(', ')}:\n${tableOf(names)}`),
  ].join('\n');
}

const WRITERS = { 'docs/reference/api.md': api, 'docs/reference/cli.md': flags };

export const GENERATED = Object.keys(WRITERS);

/** A page as it should be. */
export const current = (page) => `${readFileSync(page, 'utf8').split(MARK)[0]}${MARK}\n\n${WRITERS[page]()}`;

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const page of GENERATED) writeFileSync(page, current(page));
