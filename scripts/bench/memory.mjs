import { readFileSync } from 'node:fs';

/** A size of a running process on Linux, in MB: `VmRSS` for now, or `VmHWM` for its peak. */
export function memoryOf(pid, field) {
  return Math.round(readFileSync(`/proc/${pid}/status`, 'utf8').match(new RegExp(`${field}:\\s*(\\d+)`))[1] / 1024);
}
