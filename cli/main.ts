#!/usr/bin/env node
import { analyzeCommand } from './commands/analyze';
import { graphCommand } from './commands/graph';
import { plotCommand } from './commands/plot';
import { referenceCommand } from './commands/reference';
import { reproduceCommand } from './commands/reproduce';
import { runsCommand } from './commands/runs';
import { solveCommand } from './commands/solve';
import { sweepCommand } from './commands/sweep';
import { runProgram } from './frame/program';

void runProgram([
  solveCommand,
  referenceCommand,
  analyzeCommand,
  sweepCommand,
  graphCommand,
  runsCommand,
  plotCommand,
  reproduceCommand,
]);
