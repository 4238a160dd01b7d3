#!/usr/bin/env node
import { analyzeCommand } from './commands/analyze';
import { graphCommand } from './commands/graph';
import { referenceCommand } from './commands/reference';
import { runsCommand } from './commands/runs';
import { solveCommand } from './commands/solve';
import { runProgram } from './frame/program';

void runProgram([solveCommand, referenceCommand, analyzeCommand, graphCommand, runsCommand]);
