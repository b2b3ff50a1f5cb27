#pragma once
namespace pupil {
class Stack {};
}  // namespace pupil
