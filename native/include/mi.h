/* The DataBlade API of datablade-sdk. This is the one header that a routine needs. */
#ifndef DATABLADE_MI_H
#define DATABLADE_MI_H

/* Many blades call these without including them. */
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "milib.h"

#endif
