# Source this from the checkout's root to keep promptfoo on loopback, with its state in the folder $1.
export PROMPTFOO_CONFIG_DIR="$1" PROMPTFOO_DISABLE_TELEMETRY=1 PROMPTFOO_DISABLE_UPDATE=1
export NODE_OPTIONS="--require \"$PWD/tests/support/loopback-only.cjs\""
