export { tsPlugin } from '@sveltejs/acorn-typescript';
