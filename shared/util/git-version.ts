export interface GitVersion {
  major: number
  minor: number
}

export function isBefore(version: GitVersion, major: number, minor: number): boolean {
  return version.major < major || (version.major === major && version.minor < minor)
}

export const formatVersion = ({ major, minor }: GitVersion): string => `${major}.${minor}`
