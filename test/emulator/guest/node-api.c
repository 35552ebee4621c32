/* As much of Node-API as the addon uses. Only calls that returned are recorded, so an exception is a failure. */
#include "guest.h"

static void *instance_data;

static napi_status create(napi_value *result, struct napi_value__ value) {
  *result = malloc(sizeof value);
  **result = value;
  return napi_ok;
}

napi_value property_of(napi_value object, const char *name) {
  napi_value property = object->properties;
  while (property && strcmp(property->name, name) != 0) property = property->next;
  return property;
}

napi_status napi_create_object(napi_env env, napi_value *result) {
  return create(result, (struct napi_value__){.kind = OTHER});
}

napi_status napi_create_double(napi_env env, double number, napi_value *result) {
  return create(result, (struct napi_value__){.kind = NUMBER, .number = number});
}

napi_status napi_get_boolean(napi_env env, bool value, napi_value *result) {
  return napi_create_double(env, value, result);
}

napi_status napi_set_named_property(napi_env env, napi_value object, const char *name, napi_value value) {
  value->name = name;
  value->next = object->properties;
  object->properties = value;
  return napi_ok;
}

napi_status napi_define_properties(napi_env env, napi_value object, size_t count, const napi_property_descriptor *all) {
  for (const napi_property_descriptor *p = all; p < all + count; p++) {
    napi_value value = p->value;
    if (p->method) create(&value, (struct napi_value__){.kind = OTHER, .method = p->method, .data = p->data});
    napi_set_named_property(env, object, p->utf8name, value);
  }
  return napi_ok;
}

napi_status napi_get_cb_info(napi_env env, napi_callback_info info, size_t *count, napi_value *arguments,
                             napi_value *receiver, void **data) {
  static const struct napi_value__ undefined = {.kind = OTHER};
  for (size_t i = 0; i < *count; i++) arguments[i] = i < info->count ? &info->arguments[i] : (napi_value)&undefined;
  *count = info->count;
  if (data) *data = info->data;
  return napi_ok;
}

napi_status napi_get_value_double(napi_env env, napi_value value, double *result) {
  if (value->kind != NUMBER) return napi_number_expected;
  *result = value->number;
  return napi_ok;
}

napi_status napi_get_typedarray_info(napi_env env, napi_value value, napi_typedarray_type *type, size_t *length,
                                     void **data, napi_value *owner, size_t *offset) {
  if (value->kind != TYPED_ARRAY) return napi_invalid_arg;
  if (type) *type = value->type;
  if (length) *length = value->length;
  if (data) *data = value->data;
  if (owner) *owner = value;
  return napi_ok;
}

napi_status napi_is_arraybuffer(napi_env env, napi_value owner, bool *result) {
  *result = owner->kind == TYPED_ARRAY;
  return napi_ok;
}

napi_status napi_set_instance_data(napi_env env, void *data, napi_finalize finalize, void *hint) {
  instance_data = data;
  return napi_ok;
}

napi_status napi_get_instance_data(napi_env env, void **data) {
  *data = instance_data;
  return napi_ok;
}

napi_status napi_throw_error(napi_env env, const char *code, const char *message) { stop("it threw: ", message); }

const import node_api_imports[] = {
    IMPORT(napi_create_object),
    IMPORT(napi_create_double),
    IMPORT(napi_get_boolean),
    IMPORT(napi_set_named_property),
    IMPORT(napi_define_properties),
    IMPORT(napi_get_cb_info),
    IMPORT(napi_get_value_double),
    IMPORT(napi_get_typedarray_info),
    IMPORT(napi_is_arraybuffer),
    IMPORT(napi_set_instance_data),
    IMPORT(napi_get_instance_data),
    IMPORT(napi_throw_error),
    {"napi_throw_range_error", napi_throw_error},
    {0},
};
