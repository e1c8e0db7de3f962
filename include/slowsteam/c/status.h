// What every function of the C API has in common.
//
// - No function throws, exits or prints. Each that can fail returns a status.
// - Everything passed in is copied. A handle is made by its _create and freed by its _destroy,
//   which accepts NULL. A _create that fails gives NULL.
// - A struct that begins with `size` may gain fields at its end in a later release, which will
//   go on accepting today's size. Start an input from its slowsteam_default_ function, and set
//   `size` to the sizeof of an output before the call.
// - One thread at a time may change a handle; any number may use one as const.
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/// A later release may add codes: treat an unknown one as a failure.
typedef int slowsteam_status;
enum {
  SLOWSTEAM_OK = 0,
  SLOWSTEAM_FAILURE = 1,     ///< A fault of the library.
  SLOWSTEAM_BAD_INPUT = 2,   ///< Nothing was changed.
  SLOWSTEAM_INFEASIBLE = 3,  ///< An answer, not an error.
  SLOWSTEAM_OUT_OF_MEMORY = 4
};

/// Place and cause of the last status other than SLOWSTEAM_OK on this thread, one fault a line.
/// Never NULL. The text lasts until the thread's next call of the API.
const char* slowsteam_message(void);

/// The library's release, as "major.minor.patch".
const char* slowsteam_version(void);

#ifdef __cplusplus
}
#endif
