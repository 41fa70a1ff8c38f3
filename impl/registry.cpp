#include "impl/registry.hpp"

#include "impl/attacks/algorand/subjects.hpp"
#include "impl/attacks/delay/subjects.hpp"
#include "impl/attacks/enig/subjects.hpp"
#include "impl/attacks/instant/subjects.hpp"
#include "impl/attacks/sleepy/subjects.hpp"
#include "impl/library/user_program.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

std::vector<Subject> built_in_subjects() {
  return {
      attacks::algorand::bba(),               //
      attacks::algorand::gc(),                //
      attacks::algorand::ba(),                //
      attacks::algorand::algorand1(),         //
      attacks::algorand::algorand2(),         //
      attacks::sleepy::sleepy(),              //
      attacks::sleepy::sleepy_adaptive(),     //
      attacks::instant::committee(),          //
      attacks::instant::gradecast(),          //
      attacks::instant::bba(),                //
      attacks::instant::gc(),                 //
      attacks::instant::instant(),            //
      attacks::delay::consensus(),            //
      attacks::delay::clock(),                //
      attacks::delay::agreement(),            //
      attacks::delay::sublinear_clock(),      //
      attacks::delay::sublinear_agreement(),  //
      attacks::enig::yabba(),                 //
      attacks::enig::freeze(),                //
      attacks::enig::wba(),                   //
      attacks::enig::hbd(),                   //
      attacks::enig::sps(),                   //
  };
}

}  // namespace

const std::vector<Subject>& subjects() {
  static const auto all = library::is_user_program() ? std::vector{library::user_subject()} : built_in_subjects();
  return all;
}

const Subject& find_subject(std::string_view id) {
  std::vector<std::string_view> known;
  for (const Subject& subject : subjects()) {
    if (subject.protocol.id == id) return subject;
    known.push_back(subject.protocol.id);
  }
  throw InputError(unknown_name("protocol", id, known));
}

}  // namespace touchstone
