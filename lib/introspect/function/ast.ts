// The types of syntax nodes: those of typescript-eslint, with acorn's positions and differences.
import type { TSESTree } from '@typescript-eslint/types';

/** A function type's fields, which the TypeScript plugin names as Babel does. */
type Callable = { parameters: Node[]; typeAnnotation?: Node; params?: undefined };

/** The fields, and the kinds of node, in which acorn and its TypeScript plugin differ. */
interface Differences {
  Literal: { regex?: object; bigint?: string };
  TSDeclareMethod: { params: Node[] };
  TSEnumDeclaration: { members: Node<'TSEnumMember'>[]; body?: undefined };
  TSExpressionWithTypeArguments: { expression: Node; typeParameters?: Node<Arguments> };
  TSFunctionType: Callable;
  TSImportType: { argument: Node<'Literal'>; source?: undefined };
  TSInterfaceDeclaration: { extends?: Node<'TSExpressionWithTypeArguments'>[] };
  TSMethodSignature: Callable;
  TSParenthesizedType: { typeAnnotation: Node };
  TSTypeParameter: { name: string };
}

type Arguments = 'TSTypeParameterInstantiation';
type Published = { [N in TSESTree.Node as `${N['type']}`]: N };
type Kind = Exclude<keyof Published, `JSX${string}` | `TSEmpty${string}`> | keyof Differences;
type Child<T> = T extends { type: infer K extends string; range: unknown }
  ? Node<`${K}` & Kind>
  : T extends (infer Item)[]
    ? Child<Item>[]
    : T;
type Converted<N> = { [F in keyof N]: Child<N[F]> };
type Changed<K> = K extends keyof Differences ? Differences[K] : unknown;
type Kept<K> = K extends keyof Published
  ? Converted<Omit<Published[K], keyof Changed<K> | 'type' | 'parent' | 'loc' | 'range'>>
  : unknown;
type Fields<K> = { type: K; start: number; end: number } & Kept<K> & Changed<K>;
type AnyField = { [K in Kind]: keyof Fields<K> }[Kind];
type Nodes = { [K in Kind]: Fields<K> & { [F in Exclude<AnyField, keyof Fields<K>>]?: undefined } };

/** A node of some kinds, or of any. A field that only other kinds have is undefined. */
export type Node<K extends Kind = Kind> = Nodes[K];
export type Fn = Node<'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'>;
export type Call = Node<'CallExpression'>;
export type Assignment = Node<'AssignmentExpression'>;
