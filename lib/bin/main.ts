#!/usr/bin/env node
import fncli from '../typed.js';
import { embed } from './embed.js';

await fncli(
  { synopsis: 'Tools for programs made with fncli', embed },
  { name: 'fncli', version: true },
);
