export const HISTORY_ENGINE_CALLS = {}
export const HISTORY_APP_CALLS = {}
