#!/usr/bin/env node
import fncli, { command } from '../typed.js';
import { check } from './check.js';
import { docs } from './docs.js';
import { embed } from './embed.js';
import { run } from './run.js';

await fncli(
  {
    synopsis: 'Tools for programs made with fncli',
    run: command(run, { stopEarly: true }),
    docs,
    check,
    embed,
  },
  { name: 'fncli', version: true },
);
