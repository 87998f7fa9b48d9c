#!/usr/bin/env node
import fncli, { command } from '../typed.js';
import { check } from './check.js';
import { docs } from './docs.js';
import { embed } from './embed.js';
import { mcpCommand } from './mcp.js';
import { run } from './run.js';

// Not awaited, or the runtime would blame this line for a module's command that never ends.
void fncli(
  {
    synopsis: 'Tools for programs made with fncli',
    run: command(run, { stopEarly: true }),
    mcp: mcpCommand,
    docs,
    check,
    embed,
  },
  { name: 'fncli', version: true },
);
