import { AnnotationError } from '@ydocs/annotations';
import { YdocsError } from '@ydocs/base';
import { ClientError } from '@ydocs/client';
import { LineageError, YdocsError as FromCore } from '@ydocs/core';
import { DefinitionError, DocumentFileError, ValidationError } from '@ydocs/define';
import { TextFileError } from '@ydocs/file';
import { FileIdError } from '@ydocs/fileid';
import { NotebookError } from '@ydocs/nbformat';
import { PostgresError } from '@ydocs/postgres';
import { RegistryError } from '@ydocs/registry';
import { ConformanceError } from '@ydocs/registry/conformance';
import { SchemaError } from '@ydocs/schema';
import { ServerError } from '@ydocs/server';
import { StoreError } from '@ydocs/store';
import { expect, it } from 'vitest';

it.each([
  [new AnnotationError('stale', 'why'), 'stale'],
  [new ClientError('outdated', 'why'), 'outdated'],
  [new ConformanceError('board', { undo: 'why' }), 'nonconforming'],
  [new DefinitionError('why'), 'invalid-definition'],
  [new DocumentFileError('syntax', 'why', { before: 'a\nb' }), 'syntax'],
  [new FileIdError('outside', 'why'), 'outside'],
  [new LineageError('why'), 'other-content'],
  [new NotebookError('html', 'why'), 'html'],
  [new PostgresError('fenced', 'why'), 'fenced'],
  [new RegistryError('clash', 'why'), 'clash'],
  [new SchemaError('why'), 'invalid-schema'],
  [new ServerError('locked', 'why'), 'locked'],
  [new StoreError('full', 'why'), 'full'],
  [new TextFileError('binary', 'why'), 'binary'],
  [new ValidationError([{ path: '/a', code: 'type', message: 'why' }]), 'invalid'],
])('%s is a YdocsError with a code', (error, code) => {
  expect(error).toBeInstanceOf(YdocsError);
  expect(error).toBeInstanceOf(FromCore);
  expect([error.name, error.code]).toEqual([error.constructor.name, code]);
  expect(error.message).toContain('why');
});
