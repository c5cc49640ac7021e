// Scripts are real files in the tree, embedded as text by the build.
declare module '*.sh' {
  const text: string;
  export default text;
}

declare module '*.jxa' {
  const text: string;
  export default text;
}
