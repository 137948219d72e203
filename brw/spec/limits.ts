// Limits that both the schemas and the engine keep to.

export const MAX_SOURCES = 16;
