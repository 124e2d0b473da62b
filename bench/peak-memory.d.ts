export function peakKilobytes(pid: number | "self" | undefined): number;
export function ownPeakMegabytes(): number;
