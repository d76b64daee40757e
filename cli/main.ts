#!/usr/bin/env node
import { run } from './program';
import { runProcess } from './terminal';

runProcess(run);
