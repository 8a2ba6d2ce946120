// The compile features and language standards that CMake knows.
const cxxLevels = ['98', '11', '14', '17', '20', '23', '26'];

/** Each language's standards, oldest first. */
export const standardLevels: Readonly<Record<string, readonly string[]>> = {
  C: ['90', '99', '11', '17', '23'],
  CXX: cxxLevels,
  CUDA: ['03', ...cxxLevels.slice(1)],
  HIP: cxxLevels,
};

/** The individual features, by the standard that brought them. */
const namesByStandard = {
  C90: 'function_prototypes',
  C99: 'restrict variadic_macros',
  C11: 'static_assert',
  CXX98: 'template_template_parameters',
  CXX11: `
    alias_templates alignas alignof attributes auto_type constexpr decltype decltype_incomplete_return_types
    default_function_template_args defaulted_functions defaulted_move_initializers delegating_constructors
    deleted_functions enum_forward_declarations explicit_conversions extended_friend_declarations extern_templates
    final func_identifier generalized_initializers inheriting_constructors inline_namespaces lambdas
    local_type_template_args long_long_type noexcept nonstatic_member_init nullptr override range_for
    raw_string_literals reference_qualified_functions right_angle_brackets rvalue_references sizeof_member
    static_assert strong_enums thread_local trailing_return_types unicode_literals uniform_initialization
    unrestricted_unions user_literals variadic_macros variadic_templates`,
  CXX14: `
    aggregate_default_initializers attribute_deprecated binary_literals contextual_conversions decltype_auto
    digit_separators generic_lambdas lambda_init_captures relaxed_constexpr return_type_deduction
    variable_templates`,
};

const languageOf = (standard: string): string => standard.replace(/\d+/, '');

/** By standard, such as "CXX11". */
export const featuresOfStandards: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(namesByStandard).map(([standard, names]) => [
    standard,
    names.match(/\w+/g)!.map((name) => `${languageOf(standard).toLowerCase()}_${name}`),
  ]),
);

/** By language. */
export const knownFeatures: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(standardLevels).map(([language, levels]) => [
    language,
    [
      ...levels.map((level) => `${language.toLowerCase()}_std_${level}`),
      ...levels.flatMap((level) => featuresOfStandards.get(language + level) ?? []),
    ],
  ]),
);

/** Undefined for a feature that CMake does not know. */
export function languageOfFeature(feature: string): string | undefined {
  return [...knownFeatures].find(([, features]) => features.includes(feature))?.[0];
}
