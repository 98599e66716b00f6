#!/usr/bin/env node
import { run } from './run.js';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (thrown: NodeJS.ErrnoException) => {
  if (thrown.code !== 'EPIPE') throw thrown;
});

const { status, output } = run(process.argv.slice(2));
(status === 2 ? process.stderr : process.stdout).write(`${output}\n`);
process.exitCode = status;
