#pragma once
#ifndef KNOB
#define KNOB(name, def) (def)
#endif
