export type { RegisterOptions, TypeDeclaration } from './declaration.js';
export { RegistryError, type RegistryErrorCode } from './error.js';
export type { FileContent, FileOptions, FileReport } from './files.js';
export { Registry, type RegistryChange, type TypeInfo } from './registry.js';
