export const CONFLICT_ENGINE_CALLS = {}
