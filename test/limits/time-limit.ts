/**
 * Fails each test of a file or a block that computes for too long. Jest's own limit cannot, since a test that never
 * waits has passed before the timer is looked at. Processor time does not depend on how busy the machine is.
 */
export function limitProcessorTime(seconds: number): void {
  let before: NodeJS.CpuUsage;
  beforeEach(() => void (before = process.cpuUsage()));
  afterEach(() => expect(process.cpuUsage(before).user / 1e6).toBeLessThan(seconds));
}
