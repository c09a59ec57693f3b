import { parse, type AnyNode } from 'acorn';
import { isData, type Data } from './fields.ts';

/**
 * Returns the constant values that an Eleventy data script exports, or else its top-level
 * variables. The script is parsed and never run. Throws a `SyntaxError` if it is not JavaScript.
 */
export function scriptData(source: string): Data {
  const script = /^\s*\{/.test(source) ? `export default ${source}` : source;
  const variables = new Map<string, unknown>();
  for (const statement of parse(script, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
    const exported = exportedNode(statement);
    if (exported) {
      const value = constantValue(returnedBy(exported) ?? exported, variables);
      return isData(value) ? value : {};
    }
    if (statement.type !== 'VariableDeclaration') continue;
    for (const { id, init } of statement.declarations) {
      if (id.type === 'Identifier' && init) variables.set(id.name, constantValue(init, variables));
    }
  }
  return Object.fromEntries(variables);
}

function exportedNode(statement: AnyNode): AnyNode | undefined {
  if (statement.type === 'ExportDefaultDeclaration') return statement.declaration;
  if (statement.type !== 'ExpressionStatement') return undefined;
  const { expression } = statement;
  if (expression.type !== 'AssignmentExpression') return undefined;
  const { left, right } = expression;
  return left.type === 'MemberExpression' && nameOf(left.property) === 'exports'
    ? right
    : undefined;
}

/** What a function returns in its last statement. */
function returnedBy(node: AnyNode): AnyNode | undefined {
  if (!('params' in node)) return undefined;
  if (node.body.type !== 'BlockStatement') return node.body;
  const last = node.body.body.at(-1);
  return (last?.type === 'ReturnStatement' && last.argument) || undefined;
}

/** Writes a permalink such as `/blog/${data.page.fileSlug}/` as the template `/blog/{{ page.fileSlug }}/`. */
function asTemplate(node: AnyNode | undefined): string | undefined {
  if (node?.type !== 'TemplateLiteral') return undefined;
  const expressionOf = (part: AnyNode | undefined): string => {
    if (part?.type === 'MemberExpression')
      return `${expressionOf(part.object)}.${nameOf(part.property)}`;
    if (part?.type !== 'CallExpression') return part ? nameOf(part) : '';
    return `${expressionOf(part.arguments[0])} | ${expressionOf(part.callee).replace(/.*\./, '')}`;
  };
  const outputs = node.expressions.map((it) => `{{ ${expressionOf(it).replace(/^data\./, '')} }}`);
  return node.quasis
    .map(({ value }, index) => (value.cooked ?? '') + (outputs[index] ?? ''))
    .join('');
}

function constantValue(node: AnyNode, variables: ReadonlyMap<string, unknown>): unknown {
  switch (node.type) {
    case 'Literal':
      // The data is serialized as JSON to make a post's key, and JSON cannot hold a BigInt.
      return typeof node.value === 'bigint' ? String(node.value) : node.value;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined;
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return asTemplate(returnedBy(node));
    case 'Identifier':
      return variables.get(node.name);
    case 'ArrayExpression':
      return node.elements.map((element) => element && constantValue(element, variables));
    case 'ObjectExpression':
      return Object.fromEntries(
        node.properties
          .filter((property) => property.type === 'Property')
          .map(({ key, value }) => [nameOf(key), constantValue(value, variables)]),
      );
    case 'NewExpression': {
      const [text, ...others] = node.arguments;
      const isDate = nameOf(node.callee) === 'Date' && text && others.length === 0;
      return isDate ? constantValue(text, variables) : undefined;
    }
    default:
      return undefined;
  }
}

function nameOf(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'Literal' ? String(node.value) : '';
}
