#include "gui/client/typed_code.hpp"

#include <QRegularExpression>

#include "storage/link/short_code.hpp"

namespace spate::gui {

TypedCode read_code(const QString& text) {
  const std::string bytes = text.toStdString();
  if (!storage::looks_like_short_code(bytes)) return {};
  const Result<storage::ShortCode> code = storage::parse_short_code(bytes);
  if (code) return {.is_code = true, .words = QString::fromStdString(code->text())};
  static const QRegularExpression suggested(R"(did you mean (\w+(-\w+){3}))");
  const QString problem = QString::fromStdString(code.error().message);
  return {.is_code = true, .suggestion = suggested.match(problem).captured(1), .problem = problem};
}

}  // namespace spate::gui
