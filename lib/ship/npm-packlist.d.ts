declare module 'npm-packlist' {
  /** The files that npm packs, relative to `path`. */
  export default function packlist(tree: {
    path: string;
    package: object;
    isProjectRoot: true;
  }): Promise<string[]>;
}
