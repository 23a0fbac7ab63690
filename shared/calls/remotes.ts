export const REMOTE_ENGINE_CALLS = {}
export const REMOTE_APP_CALLS = {}
export type RemoteEvent = { kind: 'output'; text: string }
