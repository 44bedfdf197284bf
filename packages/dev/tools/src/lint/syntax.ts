/** A form that `no-restricted-syntax` refuses. */
interface Restriction {
  selector: string;
  message: string;
}

const underscored = '/^_(?!zod$)[a-z]/';
const structs = '/^(Item|GC|Skip|AbstractStruct|Content[A-Z].*|DeleteSet)$/';
const structFunctions =
  '/^(getItem.*|getState|findIndexSS|decodeUpdate(V2)?|iterateDeletedStructs|getTypeChildren|isDeleted|isParentOf|.*DeleteSet.*)$/';
const fields =
  '/^(pendingStructs|pendingDs|beforeState|afterState|deleteSet|parentSub|rightOrigin|redone)$/';

/** Yjs's underscored members, its struct store, and the classes and functions that work on structs. */
export const yjsInternals: Restriction[] = [
  `MemberExpression[computed=false][object.type!=/^(ThisExpression|Super)$/][property.name=${underscored}]`,
  `MemberExpression[property.value=${underscored}]`,
  `ObjectPattern > Property[key.name=${underscored}]`,
  `MemberExpression[property.name=${fields}]`,
  `ObjectPattern > Property[key.name=${fields}]`,
  "MemberExpression[property.name='store'][object.name=/^y?doc$/]",
  "MemberExpression[property.name='store'][object.property.name=/^y?doc$/]",
  ...[structs, structFunctions].flatMap((names) => [
    `MemberExpression[object.name='Y'][property.name=${names}]`,
    `TSQualifiedName[left.name='Y'][right.name=${names}]`,
    `ImportDeclaration[source.value='yjs'] > ImportSpecifier[imported.name=${names}]`,
  ]),
].map((selector) => ({ selector, message: 'Yjs internals belong in packages/core/src/yjs.ts.' }));

const comparison = 'BinaryExpression[operator=/^([<>]=?|[=!]==?)$/]';

/** Dense forms for which ESLint has no rule of their own. */
export const denseForms: Restriction[] = [
  {
    selector: "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression']",
    message: 'Write one declaration a line.',
  },
  {
    selector: "AssignmentExpression[left.type='ArrayPattern'][right.type='ArrayExpression']",
    message: 'Write one assignment a line.',
  },
  {
    selector: ":not(ExpressionStatement, ForStatement) > AssignmentExpression[operator!='??=']",
    message: 'Give the assignment a statement of its own.',
  },
  {
    selector: `${comparison} > ${comparison}`,
    message: 'Name each comparison before you compare them.',
  },
];
