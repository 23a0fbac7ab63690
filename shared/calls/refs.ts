export const REF_ENGINE_CALLS = {}
