import { runProcess } from '../terminal';
import { runStandIn } from './stand-in';

runProcess(runStandIn);
