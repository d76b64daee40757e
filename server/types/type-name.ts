import { genericName } from './generic-types';
import { isCollection, type Qualifier, type SqlType } from './sql-type';

function qualifierText(kind: 'datetime' | 'interval', { first, last, precision, scale }: Qualifier): string {
  const digits = kind === 'interval' && first !== 'fraction' ? `(${precision})` : '';
  return `${first}${digits} to ${last === 'fraction' ? `fraction(${scale})` : last}`;
}

/** A type as it would be declared, in lower case: `decimal(8,2)`. Equal names mean identical types. */
export function typeName(type: SqlType): string {
  const generic = genericName(type);
  if (generic) return generic;
  switch (type.kind) {
    case 'decimal':
    case 'money':
      return `${type.kind}(${type.precision}${type.scale === null ? '' : `,${type.scale}`})`;
    case 'char':
    case 'nchar':
    case 'varchar':
    case 'nvarchar':
    case 'lvarchar':
      return type.length === null ? type.kind : `${type.kind}(${type.length})`;
    case 'datetime':
    case 'interval':
      return `${type.kind} ${qualifierText(type.kind, type.qualifier)}`;
    case 'row':
      return (
        type.name ?? `row(${type.fields.map((field) => `${field.name} ${typeName(field.type)}`).join(', ')})`
      );
    case 'set':
    case 'multiset':
    case 'list':
      return `${type.kind}(${typeName(type.element)} not null)`;
    case 'distinct':
    case 'opaque':
      return type.name;
    default:
      return type.kind;
  }
}

/** A type as routine signatures and casts see it: without its length, precision or qualifier. */
export function signatureName(type: SqlType): string {
  const generic = genericName(type);
  if (generic) return generic;
  if (isCollection(type)) return `${type.kind}(${signatureName(type.element)})`;
  if (type.kind === 'row')
    return type.name ?? `row(${type.fields.map((f) => signatureName(f.type)).join(',')})`;
  return type.kind === 'distinct' || type.kind === 'opaque' ? type.name : type.kind;
}
