// Limits that both the schemas and the engine keep to.

export const MAX_NAME = 20;
export const MAX_SOURCES = 16;
export const MAX_RECORD_BYTES = 32_767;
