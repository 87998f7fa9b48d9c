// This is built into dist/ship.cjs, which all the plugins and the fncli program share.
export { embedInto } from './embed.js';
export { default as esbuild } from './esbuild.js';
export { leftOutOfPackage } from './packed.js';
export { findPairs } from './pairs.js';
export { default as rollup } from './rollup.js';
export { default as vite } from './vite.js';
export { default as webpack } from './webpack.js';
export { default as webpackLoader } from './webpack-loader.js';
