import { TARGETS } from './config.ts';

export interface Machine {
  platform: string;
  /** electron-builder gets the tools for installers from the same place as Electron. */
  canDownload: boolean;
  has: (command: string) => boolean;
}

export interface Plan {
  targets: string[];
  skipped: { target: string; reason: string }[];
}

const SYSTEMS: Record<string, string> = { win32: 'Windows', darwin: 'macOS', linux: 'Linux' };

/** The targets that the system's own tools make. */
const TOOLS: Record<string, string> = { deb: 'dpkg-deb', 'tar.gz': 'tar' };

function obstacle(target: string, platform: string, machine: Machine): string | undefined {
  if (platform !== machine.platform) return `it is built on ${SYSTEMS[platform]}`;
  const tool = TOOLS[target];
  if (tool) return machine.has(tool) ? undefined : `${tool} is not installed`;
  if (!machine.canDownload) {
    return 'its tools come from GitHub, like the official Electron, which could not be downloaded';
  }
}

/** Which of the wanted targets this machine can build; all are wanted if none is named. */
export function planTargets(wanted: string[], machine: Machine): Plan {
  const known = [...Object.values(TARGETS).flat(), 'dir'];
  const unknown = wanted.find((target) => !known.includes(target));
  if (unknown) throw new Error(`"${unknown}" is not a target. Choose from ${known.join(', ')}.`);

  const plan: Plan = { targets: wanted.includes('dir') ? ['dir'] : [], skipped: [] };
  for (const [platform, targets] of Object.entries(TARGETS)) {
    for (const target of targets.filter((each) => wanted.length === 0 || wanted.includes(each))) {
      const reason = obstacle(target, platform, machine);
      if (reason) plan.skipped.push({ target, reason });
      else plan.targets.push(target);
    }
  }
  return plan;
}
