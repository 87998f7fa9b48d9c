// The types of syntax nodes. They are typescript-eslint's, adjusted to what acorn produces.
import type { TSESTree } from '@typescript-eslint/types';

/** A function type's fields, which the TypeScript plugin names as Babel does. */
type FunctionTypeFields = { parameters: Node[]; typeAnnotation?: Node; params?: undefined };

/** Where acorn and its TypeScript plugin differ from typescript-eslint. */
interface Differences {
  Literal: { regex?: object; bigint?: string };
  TSDeclareMethod: { params: Node[] };
  TSEnumDeclaration: { members: Node<'TSEnumMember'>[]; body?: undefined };
  TSExpressionWithTypeArguments: { expression: Node; typeParameters?: Node<TypeArguments> };
  TSFunctionType: FunctionTypeFields;
  TSImportType: { argument: Node<'Literal'>; source?: undefined };
  TSInterfaceDeclaration: { extends?: Node<'TSExpressionWithTypeArguments'>[] };
  TSMethodSignature: FunctionTypeFields;
  TSParenthesizedType: { typeAnnotation: Node };
  TSTypeParameter: { name: string };
}

type TypeArguments = 'TSTypeParameterInstantiation';
type EslintNodes = { [N in TSESTree.Node as `${N['type']}`]: N };
type Kind = Exclude<keyof EslintNodes, `JSX${string}` | `TSEmpty${string}`> | keyof Differences;
type Child<T> = T extends { type: infer K extends string; range: unknown }
  ? Node<`${K}` & Kind>
  : T extends (infer Item)[]
    ? Child<Item>[]
    : T;
type Converted<N> = { [F in keyof N]: Child<N[F]> };
type AcornFields<K> = K extends keyof Differences ? Differences[K] : unknown;
type EslintFields<K> = K extends keyof EslintNodes
  ? Converted<Omit<EslintNodes[K], keyof AcornFields<K> | 'type' | 'parent' | 'loc' | 'range'>>
  : unknown;
type Fields<K> = { type: K; start: number; end: number } & EslintFields<K> & AcornFields<K>;
type AnyField = { [K in Kind]: keyof Fields<K> }[Kind];
type Nodes = { [K in Kind]: Fields<K> & { [F in Exclude<AnyField, keyof Fields<K>>]?: undefined } };

/** A node of the given types, or of any type. Fields of other node types read as `undefined`. */
export type Node<K extends Kind = Kind> = Nodes[K];
export type FunctionNode = Node<
  'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'
>;
export type CallNode = Node<'CallExpression'>;
export type AssignmentNode = Node<'AssignmentExpression'>;
